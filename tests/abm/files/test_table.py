import datetime
import io
import os
import struct
import tracemalloc
import unicodedata
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm import InputError
from abm.files.table import Column, parse_table, read_bytes

COLUMNS = [
    Column("name", "name", unique=True),
    Column("land_area", "number"),
    Column("share", "number", high=1),
    Column("has_tax", "switch"),
    Column("region", "name", required=False),
]
CLEAN = "name,land_area,share,has_tax\nCôte,1234.5,0.75,true\nSão Tomé,2000000,0.5,false\n"
EXPECTED = {
    "name": ["Côte", "São Tomé"],
    "land_area": [1234.5, 2e6],
    "share": [0.75, 0.5],
    "has_tax": [True, False],
}
ROWS = [list(EXPECTED), *map(list, zip(*EXPECTED.values(), strict=True))]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def read(content, columns=COLUMNS):
    return parse_table(content.encode() if isinstance(content, str) else content, "t.csv", columns)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def with_sheet_xml(change):
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(data=ROWS))) as old,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in sorted(old.namelist(), key=lambda name: "sheet1" in name):
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return saved.getvalue()


SAME = {
    "clean": CLEAN,
    **{each: CLEAN.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "cp1252": CLEAN.encode("cp1252"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "decimal commas": GERMAN,
    "German thousands": GERMAN.replace("1234", "1.234").replace("2000000", "2.000.000"),
    "French thousands": GERMAN.replace("1234", "1\u202f234").replace("2000000", "2 000 000"),
    "English thousands": CLEAN.replace("1234.5", '"1,234.5"').replace("2000000", '"2,000,000"'),
    "per cent": CLEAN.replace("0.75", "75%").replace("0.5", "50 %"),
    "headers": CLEAN.replace("name,land_area", " NAME , Land Area").replace("has_tax", "HasTax"),
    "yes and 0": CLEAN.replace("true", "Yes").replace("false", "0"),
    "capitals": CLEAN.replace("true", "TRUE").replace("false", "FALSCH"),
    "title": "Name\nOur world, 2000; draft\n\n" + CLEAN,
    "sep line": "sep=;\n" + GERMAN,
    "empty rows": CLEAN.replace("\n", "\n  \n,,,\n"),
    "row of dashes": CLEAN.replace("has_tax\n", "has_tax\n,-,-,---\n"),
    "bare separators to the last row": CLEAN + ",,,\n" * 300_000,
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "index column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "code fence": f"```csv\n{CLEAN}```\n",
    "xlsx": workbook(data=ROWS),
    "xlsx with notes": workbook(notes=[["Name"]], data=[["Title"], [], *ROWS, [None] * 4]),
    "xlsx of wrong size": with_sheet_xml(lambda xml: xml.replace(b"A1:D3", b"A1:A1")),
}


@pytest.mark.parametrize("form", SAME)
def test_ordinary_forms_read_like_the_clean_file(form):
    assert read(SAME[form]).columns == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Þórshöfn", "Côte d’Ivoire"]),
        ("cp1250", ["Łódź", "Śląsk"]),
        ("mac_roman", ["Québec", "Côte"]),
        ("cp1251", ["Россия", "Север"]),
        ("cp1253", ["Ελλάδα", "Κύπρος"]),
        ("gbk", ["中国", "欧洲"]),
        ("cp932", ["日本", "ヨーロッパ"]),
    ],
)
def test_code_page_is_recognised_and_named(encoding, names, caplog):
    table = read(CLEAN.replace("Côte", names[0]).replace("São Tomé", names[1]).encode(encoding))
    assert table.columns["name"] == names
    assert "t.csv: read as" in caplog.text


REFUSED = {
    "row 3, column name: 'Côte' is a duplicate of row 2": CLEAN.replace("São Tomé", " Côte"),
    "row 4, column land_area: -1234.5 is negative": "Title\n\n" + CLEAN.replace("1234", "-1234"),
    "row 2, column land_area: the value is missing": CLEAN.replace("1234.5", ""),
    r"row 2, column share: the value is missing \('NaN'": CLEAN.replace("0.75", "NaN"),
    "row 2, column land_area: 'inf' is infinite": CLEAN.replace("1234.5", "inf"),
    "'1e999' is infinite": CLEAN.replace("1234.5", "1e999"),
    "75 must be from 0 to 1": CLEAN.replace("0.75", "75"),
    "'10²' is not a number": CLEAN.replace("1234.5", "10²"),
    "'12%' is not a number": CLEAN.replace("1234.5", "12%"),
    "'maybe' must be true or false": CLEAN.replace("true", "maybe"),
    "'Regoin'. Did you mean 'region'": CLEAN.replace("has_tax", "has_tax,Regoin"),
    r"'Land area \(ha\)'. Did you mean 'land_area'": CLEAN.replace("land_area", "Land area (ha)"),
    "no column named share": CLEAN.replace("share", "x"),
    "column share appears twice": CLEAN.replace("has_tax", "has_tax,Share"),
    "row 2: it has more cells": CLEAN.replace("0.75", "0,75"),
    "row 2: a cell runs on": CLEAN.replace("Côte", '"Côte'),
    "row 4, column name: 'Total' marks a row of totals": CLEAN + "Total,2001234.5,1,true\n",
    "row 2.*holds units": CLEAN.replace("has_tax\n", "has_tax\n,km2,share,\n"),
    "'1.234' is ambiguous": GERMAN.replace("1234,5", "1.234"),
    "'1,234' is ambiguous": "name;land_area;share;has_tax\nA;1,234;1;no",
    "no rows of data": CLEAN.splitlines()[0],
    "no header row": CLEAN.partition("\n")[2],
    "is empty": " \n",
    "line 2.*could read.*'한국'": "name,land_area,share,has_tax\n한국,1,1,1".encode("cp949"),
    "line 3.*not UTF-8": CLEAN.encode().replace("é".encode(), b"\xe9"),
    "binary data": bytes(range(256)),
    r"old \(.xls\)": b"\xd0\xcf\x11\xe0" + bytes(100),
    "damaged": workbook(data=ROWS)[:-50],
    "sheet 'a' and sheet 'b' each hold": workbook(a=ROWS, b=ROWS),
    "row 2, column land_area: the formula": workbook(a=[ROWS[0], ["A", "=1+1", 1, 1]]),
    "'2000-05-01.*not a number": workbook(a=[ROWS[0], ["A", datetime.date(2000, 5, 1), 1, 1]]),
    "limit of 200,000 rows": CLEAN + "A,1,1,1\n" * 200_000,
    "limit of 2,000,000 cells": CLEAN + "," * 2_000_001 + "1",
    "of 2,000,000 cells": with_sheet_xml(lambda xml: xml + b"<a/>" * 4_000_001),
    "more than the limit of 200,000": with_sheet_xml(
        lambda xml: xml.replace(b'<row r="3"', b'<row r="999999999"')
    ),
    "XML entities": with_sheet_xml(lambda xml: b'<!DOCTYPE a [<!ENTITY a "a">]>' + xml),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusal_names_the_file_and_the_cause(message):
    with pytest.raises(InputError, match=f"^t.csv.*{message}"):
        read(REFUSED[message])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("a;b\n6,958;7,1", 6.958),
        ("a;b\n6.958;7.1", 6.958),
        ("a,b\n6.958,7", 6.958),
        ("a;b\n6.958;1.234,5", 6958),
        ('a,b\n"6,958",7.1', 6958),
        ("a;b\n6,958E+03;7", 6958),
    ],
)
def test_other_numbers_settle_three_digits_after_a_mark(rows, expected):
    assert read(rows, [Column("a", "number"), Column("b", "number")]).columns["a"] == [expected]


def test_gaps_give_none_where_allowed():
    columns = [Column("year", "number"), Column("co2", "number", unique=True, blank_allowed=True)]
    table = read("year,co2\n2000,\n2001,NA\n\n2002,370\n2003\n", columns)
    assert table.columns["co2"] == [None, None, 370, None]
    assert table.row_numbers == [2, 3, 5, 6]
    assert "from row 6" in table.notes[0]


def test_an_unknown_column_is_mentioned_when_it_could_be_an_optional_one():
    table = read(CLEAN.replace("has_tax", "has_tax,continent"))
    assert table.columns == EXPECTED
    assert table.notes == ["t.csv: ignored 'continent'. Optional columns not found: region."]


@pytest.mark.parametrize("name", ["NA", "007", "=1+1", "<b>x</b>"])
def test_names_stay_text(name):
    assert read(CLEAN.replace("Côte", name)).columns["name"][0] == name


@pytest.mark.parametrize("honest", [True, False])
def test_a_zip_bomb_is_refused_without_unpacking_it(honest):
    bomb = bytearray(with_sheet_xml(lambda xml: xml + b" " * 60_000_000))
    if not honest:
        struct.pack_into("<I", bomb, bomb.rindex(b"PK\x01\x02") + 24, 1000)
    tracemalloc.start()
    with pytest.raises(InputError, match="limit of 50 MB" if honest else "damaged"):
        read(bytes(bomb))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6


def test_endless_huge_and_absent_files_are_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(10**10)
    causes = {"pipe": "pipe or device", "huge": "20 MB", "absent": "No such", "": "a folder"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            read_bytes(tmp_path / name)


@settings(max_examples=300)
@given(st.sampled_from(["clean", "utf-16", "xlsx"]), st.floats(0, 1), st.binary(max_size=6))
def any_damage(survivors, form, where, noise):
    content = SAME[form].encode() if form == "clean" else SAME[form]
    cut = int(where * len(content))
    try:
        table = read(content[:cut] + noise + content[cut + 1 :])
    except InputError as error:
        assert str(error).startswith("t.csv")
    else:
        assert all(0 <= share <= 1 for share in table.columns["share"])
        survivors.append(form)


def test_any_damage_gives_a_table_or_a_message():
    any_damage(survivors := [])
    assert len(survivors) >= 10


@given(st.lists(st.floats(0, allow_infinity=False), min_size=1), st.sampled_from(".,"))
def test_numbers_keep_every_digit(numbers, mark):
    text = "a;b\n" + "".join(f"{number!r};0.5\n" for number in numbers).replace(".", mark)
    assert read(text, [Column("a", "number"), Column("b", "number")]).columns["a"] == numbers
