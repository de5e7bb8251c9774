import math
import pickle
import warnings
from copy import deepcopy

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit

from abm import Bloc, EarthModel, Individual, InputWarning, Person
from batch import load_scenario, save_results

FIXED = {"preset": "current-policies"}


def by_name(agents):
    return {each.name: each for each in agents}


def test_people_start_at_the_survey_in_their_countries():
    """Andre et al. 2024: 48 % in the United States, 81 % in China, 69 % of all, believed 43 %."""
    model = EarthModel(rng=3, **FIXED)
    blocs, first = by_name(model.social_systems), model.tables()["world"].iloc[0]
    assert blocs["United States"].friendly_share == pytest.approx(0.48, abs=0.011)
    assert blocs["China"].friendly_share == pytest.approx(0.81, abs=0.011)
    assert first["friendly_share"] == pytest.approx(0.69, abs=0.015)
    assert first["friendly_share"] - first["believed_share"] == pytest.approx(0.26, abs=0.03)
    assert sum(each.weight for each in model.individuals) == pytest.approx(first["population"])
    earned = sum(each.weight * each.income for each in model.individuals)
    assert earned == pytest.approx(first["output"])
    for country in model.cells:
        living = sum(each.cell is country for each in country.social_system.individuals)
        assert abs(living - 100 * country.population / country.social_system.population) < 1
    assert all(18 <= each.age <= 105 for each in model.individuals)


def test_people_know_mostly_the_like_minded_at_home():
    model = EarthModel(rng=1, **FIXED)
    links = [[model.individuals[end] for end in link] for link in model.network.edges]
    assert 2 * len(links) / 1200 == pytest.approx(10, rel=0.1)
    at_home = [(a, b) for a, b in links if a.social_system is b.social_system]
    assert len(at_home) / len(links) == pytest.approx(0.95, abs=0.02)
    by_chance = np.mean([2 * (s := a.social_system.friendly_share) * (1 - s) for a, _ in at_home])
    assert np.mean([a.friendly != b.friendly for a, b in at_home]) < 0.8 * by_chance


def test_heat_moves_opinion_by_the_odds_that_the_rule_implies(earth):
    """Leanings are logistic, so a push of x multiplies the odds of being friendly by exp(x)."""
    alone = {"bill_weight": 0, "conformity": 0, "learning_rate": 0, "awareness_fraction": 1}
    model = earth(**FIXED, **alone, awareness_rate=12, warming_persuasion=6, end_year=2028)
    bloc = by_name(model.social_systems)["United States"]
    push = 6 * np.mean([each.heat for each in bloc.individuals])
    assert push > 0.5
    assert bloc.friendly_share == pytest.approx(expit(logit(0.48) + push), abs=0.03)


def test_a_price_costs_the_poor_most_and_a_dividend_pays_them_most(earth):
    def bills(**settings):
        model = earth(**FIXED, carbon_price=100, end_year=2028, **settings)
        bloc = by_name(model.social_systems)["India"]
        people = sorted(bloc.individuals, key=lambda each: each.income)
        paid = sum(each.bill * each.income * each.weight for each in people) / bloc.output
        revenue = 100 * bloc.fossil_co2 * 1e9 * model.parameters.purchasing_power / bloc.output
        return people[0].bill, people[-1].bill, paid - bloc.policy_cost_share, revenue

    poorest, richest, paid, revenue = bills()
    assert poorest > 2 * richest > 0 and paid == pytest.approx(revenue, rel=0.01)
    poorest, richest, paid, _ = bills(dividend=1)
    assert poorest < 0 < richest and paid == pytest.approx(0, abs=1e-4)


def test_closing_the_perception_gap_wins_people_over(earth):
    told, untold = (earth(**FIXED, end_year=2050, **each) for each in ({"outreach": 1}, {}))
    world = told.tables()["world"].iloc[-1]
    assert world["believed_share"] == pytest.approx(world["friendly_share"])
    assert world["friendly_share"] > untold.tables()["world"]["friendly_share"].iloc[-1] + 0.04


def test_a_history_tells_every_change_of_mind_in_order(earth):
    model = earth(preset="high-price", record_individuals=True, end_year=2045)
    yearly = model.tables()["individuals"].pivot(index="year", columns="name", values="friendly")
    for person in model.individuals:
        turns = person.history
        assert [each.year for each in turns] == sorted(each.year for each in turns)
        for turn, following in zip(turns, [*turns[1:], None], strict=False):
            year = math.ceil(turn.year)
            if following is None or following.year > year:
                assert yearly.loc[year, person.index] == turn.friendly
        if not turns:
            assert yearly[person.index].nunique() == 1
    told = " ".join(turn.reason for each in model.individuals for turn in each.history)
    assert all(word in told for word in ("Pays", "Won over", "Came of age", "own view"))


def test_generations_turn_over_and_keep_the_age_structure(earth):
    first, last = EarthModel(rng=1, **FIXED), earth(**FIXED)

    def mean_age(model, name):
        return np.mean([each.age for each in by_name(model.social_systems)[name].individuals])

    assert mean_age(first, "Sub-Saharan Africa") < mean_age(first, "European Union") - 8
    assert mean_age(last, "European Union") == pytest.approx(
        mean_age(first, "European Union"), abs=7
    )
    assert np.mean([each.born > 2005 for each in last.individuals]) > 0.9
    assert max(each.age for each in last.individuals) < 125
    assert set(last.network.edges) == set(first.network.edges)


def test_in_a_frozen_world_opinion_and_mandates_drift_less_than_their_noise():
    changes = []
    for seed in range(20):
        model = EarthModel(rng=seed, **FIXED, voting=True, warming_persuasion=0, end_year=2073)
        model.run_model()
        tables = model.tables()
        rows = pd.concat([tables["social_systems"], tables["world"].assign(name="World")])
        levels = rows.set_index(["year", "name"])[["friendly_share", "mandate"]]
        changes.append(levels.loc[2073] - levels.loc[2023])
    changes = pd.concat(changes).groupby("name")
    assert (changes.mean().abs() <= changes.std()).all(axis=None)


@pytest.mark.parametrize(
    ("swing", "mandate", "wanted"),
    [(0.04, 0.4, 0.4), (-0.04, 0.4, 0.4), (0.1, 0.4, 0.6), (0.07, 0.6, 0.6), (-0.1, 0.4, 0.2),
     (0.45, 0.4, 1.0), (-0.3, 0.4, 0.0)],
)  # fmt: skip
def test_an_election_has_two_thresholds_and_counts_as_far_as_it_is_free(swing, mandate, wanted):
    model = EarthModel(rng=1, n_individuals=120, introduce_margin=0.05, keep_margin=0.05, **FIXED)
    for bloc in model.social_systems:
        bloc.first_support, bloc.first_mandate = bloc.friendly_share - swing, 0.4
        bloc.mandate = mandate
        bloc.hold_election()
        assert bloc.mandate == pytest.approx(mandate + bloc.democracy * (wanted - mandate))
    blocs = by_name(model.social_systems)
    assert blocs["China"].democracy < 0.2 and blocs["European Union"].democracy > 0.7


class Convinced(Person):
    def concern(self):
        return 1.0


class Stubborn(Individual):
    def switch_probability(self):
        return 0.0


class Landslide(Bloc):
    def supported_mandate(self):
        return 1.0


def test_each_rule_can_be_overridden(earth):
    def last(name, **settings):
        return earth(**FIXED, n_individuals=120, **settings).tables()["world"][name].iloc[[0, -1]]

    assert last("friendly_share", individual_class=Convinced).iloc[1] > 0.97
    stubborn = earth(**FIXED, n_individuals=120, individual_class=Stubborn, learning_rate=0)
    assert all(each.friendly == (each.leaning > 0) for each in stubborn.individuals)
    assert last("mandate", voting=True, social_system_class=Landslide).iloc[1] > 0.9


@pytest.mark.parametrize("copy", [deepcopy, lambda model: pickle.loads(pickle.dumps(model))])
def test_a_seed_fixes_the_run_and_a_copy_has_the_same_future(earth, copy):
    settings = {"end_year": 2045, "n_individuals": 240}
    model = EarthModel(rng=1, **settings)
    model.run_until(9)
    twin = copy(model)
    twin.run_model()
    for name, table in earth(**settings).tables().items():
        pd.testing.assert_frame_equal(twin.tables()[name], table)
    assert model.year == 2032 and twin.to_scenario().own_code == ()
    assert not earth(**settings, rng=2).tables()["world"].equals(twin.tables()["world"])


def test_people_live_where_it_warms_more_than_the_globe(earth):
    """Ricke et al. (2018) have 3.84 K where people live, when the globe has about 3.25 K."""
    tables = earth(preset="current-policies", n_individuals=120, end_year=2030).tables()
    blocs = tables["social_systems"].query("year == 2030")
    felt = np.average(blocs.local_warming, weights=blocs.population)
    assert felt / tables["world"].warming.iloc[-1] == pytest.approx(3.84 / 3.25, rel=0.03)


def test_a_run_stored_before_that_correction_repeats_and_is_told_of_it(earth, tmp_path, caplog):
    save_results(earth(preset="current-policies", n_individuals=120, end_year=2030), tmp_path)
    stored = tmp_path / "run.toml"
    stored.write_text(stored.read_text().replace('emissions_scenario = ""\n', ""))
    for path in (tmp_path / "regions.csv", tmp_path / "social_systems.csv"):
        table = pd.read_csv(path)
        table.assign(local_warming=table.local_warming / 1.2).to_csv(path, index=False)
    with warnings.catch_warnings(action="error", category=InputWarning):
        load_scenario(stored).run_model()
    assert "Local warming has been corrected" in caplog.text


def test_an_older_hindcast_that_differs_is_told_of_the_corrected_mandates(earth, tmp_path):
    save_results(earth(start_year=2010, n_individuals=120, end_year=2027), tmp_path)
    stored = tmp_path / "run.toml"
    stored.write_text(stored.read_text().replace('emissions_scenario = ""\n', ""))
    table = pd.read_csv(tmp_path / "world.csv")
    table.assign(mandate=0.5).to_csv(tmp_path / "world.csv", index=False)
    with pytest.warns(InputWarning, match="first mandates of a start before 2023"):
        load_scenario(stored).run_model()
