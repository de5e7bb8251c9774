"""`serve --code`: the file's Earth in Explore, Watch and Sweep, against headless runs."""

import base64
from pathlib import Path

import pytest

from abm import EarthModel
from abm.core import user_code
from batch import load_scenario

EXAMPLE = (Path(__file__).parents[2] / "examples" / "mine.py").read_text()
PARTS = EXAMPLE.partition("class FrostEarth")[0]
OWN_INIT = f"""{PARTS}
class Mine(EarthModel):
    def __init__(self, **keywords):
        super().__init__(components=[Permafrost], individual_class=Activist, **keywords)
"""
SHORT = "model=earth&code.file=mine.py&end_year=2030&thaw_rate=0.004"


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(PARTS)
    user_code.load_code(path)
    return path


def world(model):
    model.run_model()
    return model.tables()["world"]


def headless(file, **changes):
    own = user_code.load_code(file).defined
    parts = {"components": [own["Permafrost"]], "individual_class": own["Activist"]}
    return world(EarthModel(rng=1, end_year=2030, **parts, **{"thaw_rate": 0.004} | changes))


@pytest.mark.parametrize("text", [PARTS, EXAMPLE, OWN_INIT], ids=["parts", "model", "init"])
def test_explore_shows_the_files_earth_and_its_scenario_repeats_it(visitor, file, text):
    file.write_text(text)
    visitor.open(f"/?{SHORT}&charts=world.permafrost,world.warming&settings=true")
    assert visitor.view["own_earth"]["on"]
    assert "thaw_rate" in [each["name"] for each in visitor.view["settings"]]
    assert visitor.line("Today's policies")[-1] < 790
    shown, scenario = visitor.line(), visitor.do("download").download["text"]
    (stored := file.with_name("scenario.toml")).write_text(scenario)
    repeated = world(load_scenario(stored, code=file))
    assert shown == pytest.approx(repeated["permafrost"].tolist(), rel=1e-5)
    assert shown == pytest.approx(headless(file)["permafrost"].tolist(), rel=1e-3)

    link = visitor.view["link"]
    visitor.do("set", name="thaw_rate", value=0)
    visitor.do("upload_scenario", name="s.toml", content=base64.b64encode(scenario.encode()))
    assert visitor.view["link"] == link


def test_a_saved_file_replaces_every_result_and_its_errors_have_a_line(visitor, file):
    visitor.open(f"/?{SHORT}&charts=world.permafrost,world.warming").do("pin", value=True)
    link = visitor.view["link"]
    file.write_text(PARTS.replace("800.0", "400.0"))
    visitor.open(link)
    assert "has changed" in visitor.view["message"]["text"]
    expected = pytest.approx(headless(file)["permafrost"].tolist(), rel=1e-5)
    assert visitor.line() == expected
    assert visitor.line("Pinned") == expected

    file.write_text("import abm\nclass (")
    reloaded = type(visitor)(visitor.visit.pool).open(link)
    assert "mine.py, line 2" in reloaded.view["own_earth"]["error"]
    assert reloaded.line() == expected
    file.write_text(PARTS.replace("return 1.0 if", "return 1 / (self.model.year < 2027) if"))
    visitor.do("seed", value=1)
    assert "mine.py, line 16: ZeroDivisionError" in visitor.error
    assert visitor.result is None
    file.write_text(PARTS)
    assert visitor.do("seed", value=1).line()[0] == pytest.approx(800)
    assert "thaw_rate=0.004" in visitor.view["link"]


def test_a_link_never_passes_one_earth_off_as_the_other(visitor, file, monkeypatch):
    assert visitor.open("/?model=earth&end_year=2030").view["own_earth"]["on"] is False
    usual = world(EarthModel(rng=1, end_year=2030))["warming"].tolist()
    assert visitor.line(chart=1) == pytest.approx(usual, rel=1e-5)
    visitor.do("own_earth", value=True)
    expected = headless(file, thaw_rate=0.0005)["warming"].tolist()
    assert visitor.line(chart=1) == pytest.approx(expected, rel=1e-5)
    assert "Unknown parameter" in visitor.open(f"/?{SHORT}&individual_class=built-in").error
    monkeypatch.setattr(user_code, "_loaded", None)
    assert "needs the Earth in" in visitor.open(f"/?{SHORT}").error
    assert visitor.view["own_earth"] is None


def test_watch_and_sweep_run_it_and_an_activist_tells_no_built_in_story(visitor, file):
    expected = headless(file)
    visitor.open(f"/watch?{SHORT}&agent=person-10")
    assert visitor.result["warming"] == pytest.approx(expected["warming"].tolist(), abs=6e-4)
    card = visitor.detail["cards"][-1]
    assert "Activist.concern" in card["story"][0]
    assert not card["pushes"]
    assert "self.activist" in visitor.detail["code"]
    assert visitor.do("ask", kind="government", index=0).detail["cards"][-1]["options"]

    visitor.open(f"/sweep?{SHORT}&x=thaw_rate,0,0.004,2&outcome=permafrost")
    ends = [y for _, y in visitor.result["chart"]["lines"][0]["points"]]
    assert ends == pytest.approx([800, expected["permafrost"].iloc[-1]], rel=1e-5)
