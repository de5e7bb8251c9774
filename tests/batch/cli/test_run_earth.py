import tomllib
from pathlib import Path

import pandas as pd
import pytest

from tests.batch.cli.test_run import contents

SMALL = ["earth", "--preset", "current-policies", "--set", "n_individuals=120", "--seed", "1"]
SAMPLE = Path(__file__).parents[2] / "formats" / "run-earth-v1"
pytestmark = pytest.mark.filterwarnings("error:This replay")


def last_prices(folder):
    rows = pd.read_csv(folder / "social_systems.csv")
    return rows.groupby("name").carbon_price.last()


def test_a_run_with_a_path_a_table_and_own_countries_repeats_after_it_is_moved(cli, tmp_path):
    (tmp_path / "e.csv").write_text("year,co2\n2023,40\n2030,20\n")
    settings = ["carbon_price=China=2028:50,2040:90; 20", "separate=BRA,DEU", "parties=6"]
    flags = [word for each in [*settings, "emissions_file=e.csv"] for word in ("--set", each)]
    done = cli("run", *SMALL, *flags, "--until", "2028")
    assert done.returncode == 0, done.stderr
    assert all(words in done.stdout for words in ("°C above 1850-1900", "Germany", "In 2028"))
    (tmp_path / "e.csv").unlink()
    (tmp_path / "results/earth-1").rename(tmp_path / "moved")
    prices = last_prices(tmp_path / "moved")
    assert prices[["China", "Brazil", "India"]].tolist() == pytest.approx([50, 20, 20])
    assert cli("run", "--scenario", "moved/run.toml", "--out", "again").returncode == 0
    assert contents(tmp_path / "again") == contents(tmp_path / "moved")


def test_a_scenario_takes_a_path_as_a_table_and_until_counts_from_its_start(cli, tmp_path):
    (tmp_path / "s.toml").write_text(
        '[parameters]\nstart_year = 2013\nparties = 6\nseparate = ["BRA"]\n'
        '[parameters.carbon_price]\n2026 = 20\nBrazil = 5\n"European Union" = { 2027 = 90 }\n'
    )
    assert cli("run", *SMALL, "--scenario", "s.toml", "--until", 2027, "--out", "a").returncode == 0
    prices = last_prices(tmp_path / "a")
    assert prices[["European Union", "Brazil", "India"]].tolist() == pytest.approx([90, 5, 20])
    stored = tomllib.loads((tmp_path / "a/run.toml").read_text("utf-8"))["parameters"]
    assert stored["carbon_price"] == "Brazil=5; European Union=2027:90; 2026:20"
    assert pd.read_csv(tmp_path / "a/world.csv").year.tolist() == list(range(2013, 2028))


def test_a_stored_earth_run_still_gives_its_results(cli, tmp_path):
    assert cli("run", "--scenario", SAMPLE / "run.toml", "--out", "new").returncode == 0
    old, new = (pd.read_csv(folder / "world.csv") for folder in (SAMPLE, tmp_path / "new"))
    pd.testing.assert_frame_equal(new[old.columns], old, rtol=1e-6)
    assert cli("export", SAMPLE, "--out", "iamc.csv").returncode == 0
    table = pd.read_csv(tmp_path / "iamc.csv").set_index(["Region", "Variable"])
    assert table.loc[("World", "Emissions|CO2"), "2027"] == pytest.approx(32_000)  # the table's


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("carbon_price=90;210", "two paths"),
        ("carbon_price=2030-90", "YEAR:LEVEL"),
        ("carbon_price=Chine=5", "'China'"),
        ("separate=Brazl", "Did you mean 'Brazil'"),
        ("parties=5", "one of 12, 6, 3, 1"),
        ("start_year=2015", "2013"),
        ("end_year=2020", "after start_year, 2023"),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, tmp_path, setting, words):
    done = cli("run", *SMALL, "--set", setting)
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert words in done.stderr and not any(tmp_path.iterdir())
