import unicodedata

import pytest

from abm import InputError
from abm.files.toml import parse_toml

CLEAN = 'note = "Côte"\nmodel = "world"\n[p]\nrate = 0.5\nvote = true\ncells_file = "in/new.csv"\n'
EXPECTED = {
    "note": "Côte",
    "model": "world",
    "p": {"rate": 0.5, "vote": True, "cells_file": "in/new.csv"},
}
SAME = {
    **{each: CLEAN.encode(each) for each in ("utf-8", "utf-8-sig", "utf-16", "cp1252")},
    "decomposed accents": unicodedata.normalize("NFD", CLEAN).encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "code fence": f"```toml\n{CLEAN}```".encode(),
    "no-break space": CLEAN.replace(" =", "\u00a0=").encode(),
    "curly quotes": CLEAN.replace('"world"', "“world”").encode(),
    "no quotes": CLEAN.replace('"world"', "world  # the default").encode(),
    "Python's True": CLEAN.replace("true", "True").encode(),
    "bare point": CLEAN.replace("0.5", ".5").encode(),
    "Windows path": CLEAN.replace("/", "\\").encode(),
}


@pytest.mark.parametrize("form", SAME)
def test_ordinary_forms_read_like_the_clean_file(form):
    assert parse_toml(SAME[form], "s.toml") == EXPECTED


REFUSED = {
    "line 4.*'rate = 0,5'.*decimal point": CLEAN.replace("0.5", "0,5"),
    "line 5.*only once": CLEAN.replace("vote", "rate"),
    "line 2.*has the form": CLEAN.replace("model =", "model:"),
    "is empty": "",
    "limit of 1 MB": "#" * 1_000_001,
    "nested too deeply": "a = " + "[" * 100_000,
    "30 dotted parts": "a." * 100_000 + "a = 1",
    "too many digits": "a = " + "9" * 10_000,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusal_names_the_file_and_the_cause(message):
    with pytest.raises(InputError, match=f"^s.toml.*{message}"):
        parse_toml(REFUSED[message].encode(), "s.toml")
