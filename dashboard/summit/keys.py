"""What opens a door: a room's code, a browser's secret, and patience with wrong codes."""

import hashlib
import secrets
from collections import deque

from abm.errors import InputError
from dashboard.summit import limits

#: No vowels, so no words; no digits, so nothing to confuse with a letter.
_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"
CODE_LENGTH = 5
_SECRET_LENGTHS = range(32, 129)
_MINUTE = 60


def new_code(length: int = CODE_LENGTH) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def tidy_code(typed: object) -> str:
    """As on the projector, whatever the case and spacing."""
    return "".join(letter for letter in str(typed)[:40].upper() if letter.isalnum())


def hashed(secret: object) -> str:
    """A browser draws its own secret. It is long and random, so a plain hash protects it."""
    if not (isinstance(secret, str) and len(secret) in _SECRET_LENGTHS and secret.isascii()):
        raise InputError("This browser's key is not valid. Reload the page.")
    return hashlib.sha256(secret.encode()).hexdigest()


class Doorkeeper:
    """Counts the last minute's wrong codes, in memory only.

    A browser runs out of tries long before its address does, and tries that are refused do not
    count. So one joker uses up little of what a class behind one address has.
    """

    def __init__(self) -> None:
        self._wrong: deque[tuple[float, str, str]] = deque()

    def allow(self, address: str, browser: str, now: float) -> None:
        while self._wrong and not 0 <= now - self._wrong[0][0] < _MINUTE:
            self._wrong.popleft()
        from_address = sum(each == address for _, each, _ in self._wrong)
        from_browser = sum(each == browser for _, _, each in self._wrong)
        if (
            from_address >= limits.WRONG_CODES_PER_ADDRESS
            or from_browser >= limits.WRONG_CODES_PER_BROWSER
        ):
            raise InputError("Too many wrong codes. Scan the QR code, or wait a minute.")

    def note_wrong(self, address: str, browser: str, now: float) -> None:
        self._wrong.append((now, address, browser))
