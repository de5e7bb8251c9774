"""From a path to bytes, and from bytes to text in whatever encoding it was saved."""

import codecs
import logging
import re
import stat
from pathlib import Path

from abm.errors import InputError
from abm.files.code_pages import decode_legacy
from abm.files.paths import user_path

MAX_FILE_BYTES = 20_000_000
#: For a publisher's table, of which only a few rows are kept.
MAX_PUBLISHED_BYTES = 5 * MAX_FILE_BYTES

#: Says what was assumed about a file that could be read. Printed unless logging is configured.
log = logging.getLogger("worldearth.files")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected office document",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text (RTF)",
}
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)


def read_bytes(path: str | Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """A file's contents. Pipes and devices are refused unopened, as they may never end."""
    try:
        mode = user_path(path).stat().st_mode
        if not stat.S_ISREG(mode):
            kind = "folder" if stat.S_ISDIR(mode) else "pipe or device"
            raise OSError(0, f"it is a {kind}, not a file")
        with user_path(path).open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}.") from None
    check_size(content, str(path), limit)
    return content


def check_size(content: bytes, source: str, limit: int) -> None:
    if len(content) > limit:
        raise InputError(f"{source}: the file is larger than the limit of {limit / 1e6:g} MB.")


def decode(content: bytes, source: str) -> tuple[str, list[str]]:
    """The text, with plain line ends and no code fence, and notes on what was assumed."""
    for start, kind in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise InputError(f"{source}: the file is {kind}, not plain text. Save it as text.")
    encoding = _marked_encoding(content)
    if b"\0" in content and not (encoding or "").startswith(("utf-16", "utf-32")):
        raise InputError(f"{source}: the file holds binary data, not text.")
    notes = []
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding not in (None, "utf-8-sig"):
            raise InputError(
                f"{source}: the file starts as {error.encoding.upper()} text, but is damaged at "
                f"byte {error.start}. Save it again as UTF-8."
            ) from None
        text, note = decode_legacy(content.removeprefix(codecs.BOM_UTF8), source, error.start)
        notes.append(note)
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    if not text or text.isspace():
        raise InputError(f"{source}: the file is empty.")
    return text, notes


def _marked_encoding(content: bytes) -> str | None:
    """What a byte-order mark says, or the zero bytes that UTF-16 puts beside ASCII letters."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if abs(even - odd) > len(content[:200]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
