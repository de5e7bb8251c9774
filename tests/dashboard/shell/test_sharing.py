"""Links, uploads and downloads."""

import base64
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from batch import load_scenario
from dashboard.shell.links import (
    BEFORE_EARTH,
    read_query,
    setup_fields,
    setup_from_fields,
    write_query,
)
from dashboard.shell.setup import Setup

ROOT = Path(__file__).parents[3]
WORLD = ROOT / "examples/world"
SMALL = "/?preset=copan-2017&n_individuals=100&end_year=2010"


def upload(visitor, name, text, parameter=None):
    content = base64.b64encode(text.encode()).decode()
    if parameter:
        return visitor.do("upload_table", parameter=parameter, name=name, content=content)
    return visitor.do("upload_scenario", name=name, content=content)


def upload_world(visitor, edit=str):
    for table in ("social_systems", "cells"):
        upload(visitor, f"{table}.csv", edit((WORLD / f"{table}.csv").read_text()), f"{table}_file")
    return visitor


@pytest.mark.parametrize("link", (ROOT / "tests/formats/share-link-v1.txt").read_text().split())
def test_links_of_version_1_still_open_as_they_were_written(visitor, link):
    path, _, query = link.partition("?")
    visitor.send("open", path=path, query=query)
    assert not visitor.error and visitor.view["path"] == BEFORE_EARTH.get(path, path)
    assert read_query(visitor.view["link"].partition("?")[2]) == read_query(query)


@given(st.floats(0, 6), st.floats(0, 1e13), st.booleans(), st.integers(0, 2**63 - 1))
def test_a_link_keeps_every_digit(rate, tax, mandate, seed):
    setup = Setup.of("world", "nash", seed, learning_rate=rate, tax_level=tax, mandate=mandate)
    query = write_query(setup_fields(setup)) + "&utm_source=mail"
    assert setup_from_fields(Setup("world", "coupled"), read_query(query)) == setup


@pytest.mark.parametrize(
    ("link", "complaint"),
    [
        ("/?v=2&seed=3", "newer worldearth"),
        ("/?lerning_rate=2", "Did you mean 'learning_rate'"),
        ("/?learning_rate=nan", "learning_rate is 'nan'"),
        ("/?seed=-1", "seed is"),
        ("/?seed=1&seed=2", "twice"),
        ("/?preset=../coupled", "Unknown world preset"),
        ("/?rng=3", "Unknown parameter"),
        ("/play?tax=2&subsidy=0", "tax is '2'"),
        ("/play?tax=0,0&subsidy=0", "equally many"),
        ("/lessons?lesson=none", "Unknown lesson"),
        ("/sweep?x=horizon,1", "NAME,FROM,TO,STEPS"),
        ("/sweep?x=cells_file,0,1,2", "Unknown numeric parameter"),
    ],
)
def test_a_bad_link_opens_the_page_and_says_what_is_wrong(visitor, link, complaint):
    path, _, query = link.partition("?")
    visitor.send("open", path=path, query=query)
    assert complaint in visitor.error and visitor.view["path"] in (path, BEFORE_EARTH.get(path))


def test_nothing_can_name_a_file_on_the_server(visitor):
    files = {f"{name}_file": str(WORLD / f"{name}.csv") for name in ("cells", "social_systems")}
    good = visitor.open(SMALL).result
    scenario = "\n".join(f"{name} = '{path}'" for name, path in files.items())
    for attempt in (
        lambda: visitor.open("/?" + write_query(files)),
        lambda: upload(visitor, "mine.toml", scenario),
        lambda: upload(visitor, "mine.toml", "model = 'susclime'\nregions_file = 'trade.csv'"),
        lambda: visitor.do("set", name="cells_file", value=files["cells_file"]),
    ):
        assert "opens no files on the server" in attempt().error
        assert visitor.result == good


def test_uploaded_tables_and_scenario_give_the_run_of_the_command_line(visitor, tmp_path):
    upload(
        upload_world(visitor.open(SMALL)), "scenario.toml", (WORLD / "scenario.toml").read_text()
    )
    for table in ("social_systems", "cells"):
        (tmp_path / f"{table}.csv").write_text((WORLD / f"{table}.csv").read_text())
    (tmp_path / "again.toml").write_text(visitor.do("download").download["text"])
    for scenario in (WORLD / "scenario.toml", tmp_path / "again.toml"):
        model = load_scenario(scenario)
        model.run_model()
        co2 = 44 / 12 * model.tables()["world"].emissions
        assert visitor.line() == pytest.approx(list(co2), rel=1e-5)
    assert not visitor.do("forget_tables").view["own_tables"]


def test_faulty_tables_are_named_and_the_last_result_stays(visitor):
    good = visitor.open(SMALL).result
    upload_world(visitor, lambda text: text.replace("Northland,north", "Elsewhere,north"))
    assert "cells.csv, row 2, column social_system" in visitor.error
    header = (WORLD / "cells.csv").read_text().splitlines()[0]
    rows = "".join(f"\nC{number},Eastland,1e5,1,1,1e-17" for number in range(1001))
    assert "1,001 cells" in upload(visitor, "../many.csv", header + rows, "cells_file").error
    assert upload(visitor, "C:\\my\\empty.csv", "", "cells_file").error.startswith("empty.csv")
    assert visitor.result == good and not visitor.view["own_tables"]


def test_a_scenario_that_needs_its_authors_code_is_not_run_without_it(visitor):
    assert "own code" in upload(visitor.open(SMALL), "run.toml", "own_code = ['network']").error


def test_an_earth_scenario_comes_back_as_it_was_downloaded(visitor):
    link = visitor.open("/?model=earth&preset=below-2k&end_year=2030&dividend=0.5").view["link"]
    text = visitor.do("download").download["text"]
    assert upload(visitor.do("reset").open(SMALL), "scenario.toml", text).view["link"] == link


def test_a_downloaded_result_is_no_table_to_start_from_but_the_templates_are(visitor):
    text = visitor.open(SMALL).do("download", table="social_systems").download["text"]
    assert "download the template" in upload(visitor, "s.csv", text, "social_systems_file").error
    for parameter in ("social_systems_file", "cells_file"):
        template = visitor.do("template", parameter=parameter).download
        upload(visitor, template["name"], template["text"], parameter)
    assert visitor.view["own_tables"] and visitor.view["message"] is None


def test_a_name_stays_text_in_a_download(visitor):
    upload_world(visitor.open(SMALL), lambda text: text.replace("Northland", "=1+1"))
    assert ",'=1+1," in visitor.do("download", table="social_systems").download["text"]


def test_a_scenario_opens_the_page_of_its_model_and_tells_no_path_of_the_server(visitor):
    text = visitor.open("/susclime?preset=trade&tax=0.3").do("download").download["text"]
    charts = visitor.result["charts"]
    assert "regions_file" not in text
    upload(visitor.do("reset").open(SMALL), "scenario.toml", text)
    assert (visitor.view["path"], visitor.result["charts"]) == ("/susclime", charts)
