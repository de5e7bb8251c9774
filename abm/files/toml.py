"""Reading TOML files, as editors save them and as people type them."""

import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from abm.errors import InputError, shown
from abm.files.text import check_size, decode, log, read_bytes

MAX_TOML_BYTES = 1_000_000

# The parser's memory grows with the square of the number of dots in a key.
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){30}""")
_PATH_LINE = re.compile(r"\s*+[\w.]++(?<=_file)\s*=")
_QUOTED = re.compile(r'"[^"]*"')
_ESCAPE = re.compile(r'\\\\|\\"|\\u[0-9a-fA-F]{4}')
_ASSIGNMENT = re.compile(r"\s*+([\w.-]++)\s*+=([^#]*+)(#.*)?")
_SWITCHES = {"true": "true", "yes": "true", "false": "false", "no": "false"}


def read_toml(path: Path) -> dict[str, Any]:
    """The contents of a TOML file, or an `InputError` that names it."""
    return parse_toml(read_bytes(path, MAX_TOML_BYTES), str(path))


def parse_toml(content: bytes, source: str) -> dict[str, Any]:
    """The contents of TOML bytes; `source` is their name in messages."""
    check_size(content, source, MAX_TOML_BYTES)
    text, notes = decode(content, source)
    if _DEEP_KEY.search(text):
        raise InputError(f"{source}: a key has more than the limit of 30 dotted parts.")
    lines = [_normalised(line) for line in text.split("\n")]
    try:
        try:
            parsed = tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError:
            parsed = tomllib.loads("\n".join(map(_mended, lines)))
    except tomllib.TOMLDecodeError as error:
        raise _refusal(source, lines, str(error)) from None
    except RecursionError:
        raise InputError(f"{source}: not valid TOML: brackets are nested too deeply.") from None
    except ValueError:
        raise InputError(f"{source}: not valid TOML: a number has too many digits.") from None
    for note in notes:
        log.warning(note)
    return parsed


def _normalised(line: str) -> str:
    r"""Tidy accents and spaces as in tables; keep the path `in\new.csv` free of a line break."""
    if not _PATH_LINE.match(line):
        return unicodedata.normalize("NFC", line).replace("\u00a0", " ")
    if "\\" in _ESCAPE.sub("", line):
        return _QUOTED.sub(lambda path: path[0].replace("\\", "/"), line)
    return line


def _mended(line: str) -> str:
    """The TOML for a slip with one meaning: True, .5, curly or missing quotes, odd spaces."""
    if not re.search("[\"']", line):
        line = re.sub("[“”„]", '"', re.sub("[‘’]", "'", line))
    line = re.sub("[\u00a0\u202f\u3000]", " ", line)
    if not (assignment := _ASSIGNMENT.fullmatch(line)):
        return line
    key, value = assignment[1], assignment[2].strip()
    if value.lower() in _SWITCHES:
        return f"{key} = {_SWITCHES[value.lower()]}"
    if re.fullmatch(r"-?(\.[0-9]+|[0-9]+\.)", value):
        return f"{key} = {float(value)}"
    if re.fullmatch(r"[^\W\d][\w./\\-]*", value):
        return f"{key} = '{value}'"
    return line


def _refusal(source: str, lines: list[str], message: str) -> InputError:
    cause, _, place = message.rpartition(" (at ")
    found = re.match(r"line (\d+)", place)
    number = int(found[1]) if found else len(lines)
    line = lines[number - 1].strip()
    hint = ""
    if "overwrite" in cause or "twice" in cause:
        hint = " Each name may be set only once."
    elif re.search(r"=\s*-?\d+,\d", line):
        hint = " Write a decimal point (2.5), or square brackets round a list ([2, 5])."
    elif "\\" in line:
        hint = " Write / in place of a backslash."
    elif line and not line.startswith("["):
        hint = ' A line has the form name = 2.5 or name = "text".'
    quoted = f" in {shown(line)}" if line else ""
    return InputError(f"{source}, line {number}: not valid TOML: {cause}{quoted}.{hint}")
