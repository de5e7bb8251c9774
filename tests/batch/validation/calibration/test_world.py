import pandas as pd
import pytest

from batch import load_scenario
from batch.validation.calibration import world

SERIES = ["co2_ppm", "fossil_emissions", "population", "warming"]
TRUTH = {
    "max_fertility": 0.044,
    "initial_warming": 0.6,
    "initial_capital": 7e13,
    "respiration_rate": 0.0298,
}


@pytest.fixture(autouse=True)
def one_seed(monkeypatch):
    monkeypatch.setattr(world, "SEEDS", [0])


def test_the_fit_recovers_a_made_up_world_and_forecasts_it(cli, tmp_path):
    truth = world.mean_run(TRUTH, 2024)[SERIES]
    truth.loc[:2014].to_csv(tmp_path / "seen.csv")
    done = cli("calibrate", "seen.csv", "--out", "fit.toml")
    assert done.returncode == 0 and "Warning" not in done.stdout
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")
    fitted = load_scenario(tmp_path / "fit.toml").parameters
    assert fitted.max_fertility == pytest.approx(0.044, rel=0.01)
    assert fitted.initial_warming == pytest.approx(0.6, abs=0.01)
    names = [name for prior in world.PRIORS for name in prior.centres]
    forecast = world.mean_run({name: getattr(fitted, name) for name in names}, 2024)[SERIES]
    pd.testing.assert_frame_equal(forecast, truth, rtol=0.04)
    assert cli("calibrate", "seen.csv", "--out", "fit.toml").returncode == 2


def test_one_series_with_gaps_is_enough_and_a_strained_fit_warns(cli, tmp_path):
    (tmp_path / "o.csv").write_text("year,warming\n1990,3\n2001,4.5\n2002,\n2003,4.3\n2004,4.2\n")
    done = cli("calibrate", "o.csv", "--out", "fit.toml")
    assert "Warning: the data push initial_warming" in done.stdout
    assert "before 2000" in done.stdout and "max_fertility" not in done.stdout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("year,population\n2000,6161\n2001,6245\n2002,6327\n", "row 2, column population"),
        ("year,warming\n2000,1\n2000.5,1\n2002,1\n", "row 3, column year"),
        ("year,warming\n2000,1\n2000,1\n2002,1\n", "row 3, column year"),
        ("year,warming\n2000,1\n2001,1\n", "at least 3"),
        ("year\n2000\n2001\n2002\n", "co2_ppm"),
    ],
)
def test_unusable_observations_are_refused(cli, tmp_path, text, words):
    (tmp_path / "o.csv").write_text(text)
    done = cli("calibrate", "o.csv", "--out", "fit.toml")
    assert done.returncode == 2 and words in done.stderr, done.stderr
