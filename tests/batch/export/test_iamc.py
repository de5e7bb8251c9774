from pathlib import Path

import pandas as pd
import pytest

from abm import EarthModel, InputError, Process, Stock, WorldEarthModel
from abm.core.registry import model_class
from batch import export_iamc, save_results, sweep

SMALL = {"end_year": 2003, "n_cells": 10, "n_individuals": 50}


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Load a file in pyam, and check that it kept every value and that each has a unit."""
    monkeypatch.setenv("IXMP4_STORAGE_DIRECTORY", str(tmp_path / "ixmp4"))
    import pyam

    def load(path):
        loaded, written = pyam.IamDataFrame(path), pd.read_csv(path)
        assert written.Unit.notna().all()
        assert len(loaded.timeseries()) == len(written)
        assert len(loaded) == written.iloc[:, 5:].count().sum()
        return loaded

    return load


def values(loaded, variable, region="World"):
    rows = loaded.filter(variable=variable, region=region).data
    return rows.unit.unique().item(), rows.value.to_numpy()


def test_a_run_has_standard_names_and_converted_units(tmp_path, cli, load):
    model = WorldEarthModel(preset="coupled", rng=1, **SMALL)
    model.run_model()
    save_results(model, tmp_path / "run")
    assert cli("export", "run").returncode == 0
    export_iamc(model, tmp_path / "direct.csv")
    assert (tmp_path / "direct.csv").read_text() == (tmp_path / "run" / "iamc.csv").read_text()

    loaded, world = load(tmp_path / "direct.csv"), model.tables()["world"]
    for variable, unit, expected in [
        ("Gross Emissions|CO2", "Mt CO2/yr", world.emissions * 3666.667),
        ("Investment", "billion USD/yr", world.investment / 1e9),
        ("Population", "million", world.population / 1e6),
        ("GDP|MER", "billion USD/yr", world.output / 1e9),
        ("Primary Energy|Fossil", "EJ/yr", world.fossil_energy * 1e9 / 1e18),
        ("Concentration|CO2", "ppm", world.co2_ppm),
        ("Temperature|Global Mean", "K", world.warming),
    ]:
        assert values(loaded, variable) == (unit, pytest.approx(expected.to_numpy()))
    regions = model.tables()["regions"].name.unique()
    in_regions = sum(values(loaded, "Population", region)[1] for region in regions)
    assert in_regions == pytest.approx(world.population.to_numpy() / 1e6)

    again = cli("export", "run")
    assert again.returncode == 2 and "exists" in again.stderr


@pytest.mark.parametrize("name", ["susclime", "madiams", "bahama"])
def test_the_other_models_load_too(name, tmp_path, load):
    model = model_class(name)(rng=1)
    model.run_model()
    export_iamc(model, tmp_path / "iamc.csv")
    variables = load(tmp_path / "iamc.csv").variable
    assert ("GDP|MER" in variables) == (name == "bahama")  # the others count abstract goods
    assert ("Emissions|CO2" in variables) == (name != "madiams")


def test_earth_has_standard_names_whose_parts_add_up(tmp_path, load):
    settings = {"end_year": 2027, "n_individuals": 120, "separate": "NAM", "parties": 6}
    model = EarthModel(preset="current-policies", carbon_price="China=80; 20", rng=1, **settings)
    model.run_model()
    export_iamc(model, tmp_path / "iamc.csv")
    loaded = load(tmp_path / "iamc.csv")
    # 2023 in round figures: the Global Carbon Budget, CEDS, the Energy Institute and the UN.
    for variable, unit, published in [
        ("Emissions|CO2", "Mt CO2/yr", 41_000),
        ("Emissions|CO2|Energy and Industrial Processes", "Mt CO2/yr", 37_800),
        ("Emissions|CH4", "Mt CH4/yr", 370),
        ("Primary Energy|Coal", "EJ/yr", 164),
        ("Primary Energy|Fossil", "EJ/yr", 505),
        ("GDP|PPP", "billion USD_2021/yr", 167_000),
        ("Population", "million", 8_090),
        ("Concentration|CO2", "ppm", 419),
    ]:
        found_unit, found = values(loaded, variable)
        assert (found_unit, found[0]) == (unit, pytest.approx(published, rel=0.03)), variable
    assert "GDP|MER" not in loaded.variable
    assert values(loaded, "Capital Formation")[0] == "billion USD_2021/yr"
    for region, price in (("China", 80), ("Social systems|China", 80), ("Namibia", 20)):
        unit, found = values(loaded, "Price|Carbon", region)
        assert (unit, found[-1]) == ("USD_2021/t CO2", pytest.approx(price))

    parts = ["Emissions|CO2|AFOLU", "Emissions|CO2|Energy and Industrial Processes"]
    assert loaded.check_aggregate("Emissions|CO2", parts) is None
    regions = [each.name for each in model.regions]
    in_regions = sum(values(loaded, "Emissions|CO2", each)[1] for each in regions)
    bunkers = values(loaded, "Emissions|CO2|Energy|Demand|Bunkers")[1]
    assert in_regions + bunkers == pytest.approx(values(loaded, "Emissions|CO2")[1])


def test_each_run_of_a_sweep_is_a_scenario(tmp_path, load, monkeypatch):
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])
    experiment = {
        "preset": "copan-2017",
        "replicates": 2,
        "variables": ["population", "social_systems.population"],
        "parameters": SMALL,
        "vary": {"learning_rate": [1, 2]},
    }
    rows = sweep(experiment, tmp_path / "sweep")
    export_iamc(tmp_path / "sweep", tmp_path / "iamc.csv")
    loaded = load(tmp_path / "iamc.csv")
    assert len(loaded.scenario) == 4 and len(loaded.region) == 6
    size = "end_year=2003, n_cells=10, n_individuals=50"
    last = loaded.filter(scenario=f"copan-2017 run 3: {size}, learning_rate=2.0, seed=1", year=2003)
    assert values(last, "Population")[1] == pytest.approx([rows.population.iloc[-1] / 1e6])


def test_the_stored_sample_of_a_sweep_exports(tmp_path, load):
    export_iamc(Path(__file__).parents[2] / "formats" / "sweep-v1", tmp_path / "iamc.csv")
    assert len(load(tmp_path / "iamc.csv").scenario) == 16


def test_a_folder_without_results_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no results"):
        export_iamc(tmp_path, tmp_path / "iamc.csv")
    (tmp_path / "experiment.toml").touch()
    with pytest.raises(InputError, match="not finished"):
        export_iamc(tmp_path, tmp_path / "iamc.csv")


def test_a_stock_that_a_process_adds_is_exported(tmp_path):
    class Counter(Process):
        stocks = (Stock("elapsed"),)

        def add_rates(self, year, stocks, rates):
            rates.elapsed += 1

    model = WorldEarthModel(preset="copan-2017", processes=[Counter()], end_year=2002, rng=1)
    model.run_model()
    export_iamc(model, tmp_path / "iamc.csv")
    rows = pd.read_csv(tmp_path / "iamc.csv").set_index("Variable")
    assert rows.filter(like="lapsed", axis=0)["2002"].tolist() == pytest.approx([2])


def test_runs_that_differ_in_anything_have_different_names(tmp_path):
    for name, co2 in (("low", 0), ("high", 50)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "co2.csv").write_text(f"year,co2\n2023,41\n2030,{co2}\n")
    short = {"end_year": 2028, "n_individuals": 120}
    cases = [
        {"carbon_price": 100},
        {"carbon_price": 100.0000001},
        {"changes": [{"year": 2026, "carbon_price": 100}]},
        *({"emissions_file": str(tmp_path / name / "co2.csv")} for name in ("low", "high")),
        {},
    ]
    for number, case in enumerate(cases):
        model = EarthModel(preset="current-policies", rng=1, **short, **case)
        model.run_model()
        export_iamc(model, tmp_path / f"{number}.csv")
    names = [pd.read_csv(tmp_path / f"{n}.csv").Scenario[0] for n in range(len(cases))]
    assert len(set(names)) == len(cases)
    assert (
        names[0] == "current-policies, end_year=2028, n_individuals=120, carbon_price=100, seed=1"
    )


def test_so_have_sweeps_that_differ_in_what_they_do_not_vary(tmp_path, monkeypatch):
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])
    names = []
    for number, parameters in enumerate([{"end_year": 2}, {"end_year": 3}, {"initial_capital": 3}]):
        folder = tmp_path / str(number)
        sweep({"model": "madiams", "parameters": parameters}, folder)
        export_iamc(folder, folder / "iamc.csv")
        names.append(pd.read_csv(folder / "iamc.csv").Scenario[0].partition(": ")[2])
    assert names == ["end_year=2, seed=0", "end_year=3, seed=0", "initial_capital=3, seed=0"]
