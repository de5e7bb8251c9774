"""What only Earth brings to a sweep: paths, a start year, and a column named like a parameter."""

import pandas as pd
import pytest

from abm import InputError
from batch import export_iamc, sweep
from batch.sweeps.experiment import Experiment


def earth(fixed=(), **settings):
    parameters = {"end_year": 2030, "n_individuals": 120, **dict(fixed)}
    return {"model": "earth", "preset": "current-policies", "parameters": parameters} | settings


def test_a_varied_price_and_the_recorded_one_stay_apart(tmp_path):
    experiment = earth(
        vary={"carbon_price": [100, 20.5]},
        variables=["carbon_price", "regions.carbon_price"],
        years=[2023, 2030],
        replicates=2,
    )
    rows = sweep(experiment, tmp_path)
    assert rows.carbon_price.unique().tolist() == [100, 20.5]
    first, last = rows[rows.year == 2023], rows[rows.year == 2030]
    assert first["world.carbon_price"].nunique() == 1 and first["world.carbon_price"].max() < 10
    for recorded in ("world.carbon_price", "regions.carbon_price"):
        assert last[recorded].tolist() == pytest.approx(last.carbon_price.tolist())
    assert "world.carbon_price_mean" in pd.read_csv(tmp_path / "summary.csv")
    assert (tmp_path / "charts/curve-world.carbon_price.png").exists()

    export_iamc(tmp_path, tmp_path / "iamc.csv")
    table = pd.read_csv(tmp_path / "iamc.csv").set_index(["Scenario", "Region", "Variable"])
    name = "current-policies run 0: end_year=2030, n_individuals=120, carbon_price=100.0, seed=0"
    price = table.loc[name, "World", "Price|Carbon"]
    assert [price["2023"], price["2030"]] == pytest.approx(
        [first["world.carbon_price"].iloc[0], 100]
    )


def test_paths_of_every_form_are_labelled_as_text_and_stored(tmp_path, monkeypatch):
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])
    paths = [50, "2030:90", {"European Union": {2030: 70, 2050: 300}, "India": 70, 2026: 70}]
    experiment = earth({"dividend": {2030: 1}}, vary={"carbon_price": paths}, years=[2030])
    rows = sweep(experiment, tmp_path)
    by_region = "European Union=2030:70,2050:300; India=70; 2026:70"
    assert rows.carbon_price.tolist() == ["50", "2030:90", by_region]
    assert rows["world.carbon_price"].tolist() == pytest.approx([50, 90, 70])
    assert sweep(tmp_path / "experiment.toml", tmp_path).equals(rows)


def test_a_range_of_prices_is_sampled_as_numbers():
    vary = {"carbon_price": {"from": 0, "to": 200}, "parties": [6, 1], "separate": [[], ["BRA"]]}
    rows = sweep(earth(design="latin-hypercube", samples=4, vary=vary, years=[2030]))
    assert sorted(rows.carbon_price // 50) == [0, 1, 2, 3]
    assert (set(rows.parties), set(rows.separate)) == ({"6", "1"}, {"", "BRA"})
    assert rows["world.carbon_price"].tolist() == pytest.approx(rows.carbon_price.tolist())


@pytest.mark.parametrize(("other", "kind"), [({"carbon_price": "20"}, "number"), ({}, "path")])
def test_the_price_of_scenarios_is_a_number_if_each_has_one(other, kind):
    scenarios = [{"name": "a", "carbon_price": 10}, {"name": "b", **other}]
    assert Experiment(earth(scenarios=scenarios)).layout.parameters["carbon_price"] == kind


def test_the_years_follow_the_start_year():
    rows = sweep(earth(vary={"start_year": [2013, 2023]}, years=[2015], variables="carbon_price"))
    assert rows.year.iloc[0] == 2015 and rows.carbon_price.iloc[0] == pytest.approx(0)
    assert rows.message.iloc[1] == "It ran from 2023 to 2030, in none of the years."
    with pytest.raises(InputError, match="from 2013 to 2030"):
        Experiment(earth({"start_year": 2013}, years=[2012]))


def test_a_table_of_emissions_leaves_out_the_column_that_it_replaces(tmp_path):
    (tmp_path / "e.csv").write_text("year,co2\n2023,40\n2030,5\n")
    experiment = earth({"emissions_file": tmp_path / "e.csv"}, years=[2030])
    rows = sweep(experiment)
    assert rows.co2_emissions.tolist() == pytest.approx([5]) and "methane_ppb" not in rows
    with pytest.raises(InputError, match="variables has methane_ppb"):
        Experiment(experiment | {"variables": ["warming", "methane_ppb"]})


@pytest.mark.parametrize(
    ("axis", "message"),
    [
        ({"from": 0, "to": 2000, "count": 3}, r"must be a number from 0 to 1000\.$"),
        (["2030:90", "Chine=5"], "Did you mean 'China'"),
    ],
)
def test_a_bad_path_is_refused_before_any_run(axis, message):
    with pytest.raises(InputError, match=message):
        Experiment(earth(vary={"carbon_price": axis}))
