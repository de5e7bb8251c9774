"""The report, from made-up sections."""

import re
import sys
from math import inf, nan
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest
from matplotlib.figure import Figure

from abm import SolverError
from abm.core.registry import MODEL_CLASS_NAMES
from batch.validation.reproduction.section import Check, Plate, Section

GOOD = Check("Stocks", "capital", 100.0, 100.5, 0.5, 1.0, "%")
BAD = Check("Stocks", "year of the switch", 2050.0, 2070.0, 2.0, 1.0, "periods")
BROKEN = Check("Flows", "output", 3.0, inf, nan, 1.0, "%")


@pytest.fixture
def offer(monkeypatch):
    """Stand in for a model's section. Every model starts with one that passes."""

    def offer(model, *checks, text="Made up", plates=(), error=None):
        def section():
            if error:
                raise error
            return Section(f"{text} {model}", text, text, checks, plates)

        module = SimpleNamespace(section=section)
        monkeypatch.setitem(sys.modules, f"batch.validation.reproduction.{model}", module)

    for model in MODEL_CLASS_NAMES:
        offer(model, GOOD)
    return offer


@pytest.fixture
def written(tmp_path):
    return lambda suffix: (tmp_path / f"out/report.{suffix}").read_text(encoding="utf-8")


def test_all_models_go_into_one_page_that_loads_nothing(cli, offer, written, tmp_path):
    offer("world", GOOD, plates=[Plate("A figure", Figure(figsize=(1, 1)))])
    assert cli("reproduce", "--out", "out").returncode == 0
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"report.csv", "report.html"}
    assert pd.read_csv(tmp_path / "out/report.csv").model.tolist() == list(MODEL_CLASS_NAMES)
    assert "Every check is within its tolerance" in written("html")
    links = re.findall(r'(?:src|href)="([^"]*)', written("html"))
    assert all(link.startswith(("#", "data:")) for link in links)
    assert sum(link.startswith("data:image/png") for link in links) == 1


def test_a_miss_exits_with_1_and_is_listed_first(cli, offer, written):
    offer("madiams", GOOD, BAD, BROKEN)
    result = cli("reproduce", "madiams", "--out", "out")
    assert result.returncode == 1
    assert "madiams: 2 of 3 checks missed" in result.stdout
    assert "MISSED Stocks  worst error 2 periods" in result.stdout
    assert "MISSED Flows   worst error no value" in result.stdout
    page = written("html")
    assert "Not reproduced in full: Made up madiams." in page
    assert page.index('"row">year of the switch') < page.index('"row">capital')
    assert written("csv") == (Path(__file__).parents[2] / "formats/reproduction-1.csv").read_text()


def test_a_known_miss_is_a_row_that_passes_within_its_bound(cli, offer, written):
    offer("madiams", GOOD.held_to(3), BAD.held_to(2.5))
    result = cli("reproduce", "madiams", "--out", "out")
    assert result.returncode == 0
    assert "1 of 2 checks met, and known misses within their bounds: 1" in result.stdout
    assert "held   Known miss: Stocks  worst error 2 periods, bound 2.5" in result.stdout
    assert written("csv").splitlines()[1:] == [
        "madiams,Stocks,capital,100.0,100.5,0.5,1.0,%,true,1",
        "madiams,Known miss: Stocks,year of the switch,2050.0,2070.0,2.0,2.5,periods,true,1",
    ]
    assert "but for known misses" in written("html")
    assert "switch: 2070 against 2050; the tolerance is 1 periods" in written("html")


@pytest.mark.parametrize("worsened", [BAD, BROKEN])
def test_a_known_miss_fails_beyond_its_bound(cli, offer, written, worsened):
    offer("madiams", GOOD, worsened.held_to(1.5))
    result = cli("reproduce", "madiams", "--out", "out")
    assert result.returncode == 1
    assert "MISSED Known miss: " in result.stdout
    assert written("csv").endswith(",false,1\n")


def test_the_worst_error_is_the_one_nearest_its_tolerance(cli, offer):
    exact = Check("Stocks", "count", 3, 3, 0, 0, "")
    offer("world", exact, GOOD, Check("Stocks", "large but allowed", 1, 11, 10, 100, "points"))
    assert "met    Stocks  worst error 0.5 %" in cli("reproduce", "world", "--out", "out").stdout


def test_a_solver_failure_fails_the_report_but_keeps_the_other_models(cli, offer, written):
    offer("susclime", error=SolverError("no convergence"))
    result = cli("reproduce", "--out", "out")
    assert result.returncode == 1
    assert "no convergence" in result.stdout
    assert "A solver failed: no convergence" in written("html")
    assert "bahama,Stocks" in written("csv")


def test_a_section_without_checks_does_not_pass(cli, offer):
    offer("world")
    assert cli("reproduce", "world", "--out", "out").returncode == 1


def test_text_stays_text(cli, offer, written):
    markup = '"><script>alert(1)</script>'
    plates = [Plate(markup, Figure(figsize=(1, 1)))]
    offer("world", Check("=1+1", markup, 1, 1, 0, 1, markup), text=markup, plates=plates)
    cli("reproduce", "world", "--out", "out")
    assert "<script>" not in written("html")
    assert "world,'=1+1," in written("csv")


def test_an_earlier_report_is_not_overwritten(cli, offer, written):
    cli("reproduce", "world", "--out", "out")
    before = written("csv")
    offer("world", BAD)
    result = cli("reproduce", "world", "--out", "out")
    assert (result.returncode, result.stdout) == (2, "")
    assert "not an empty folder" in result.stderr
    assert written("csv") == before


def test_an_unknown_model_is_refused_with_the_nearest_name(cli, tmp_path):
    result = cli("reproduce", "madiam", "--out", "out")
    assert result.returncode == 2
    assert "Did you mean 'madiams'" in result.stderr
    assert not (tmp_path / "out").exists()
