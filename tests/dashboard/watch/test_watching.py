"""What Watch shows and what the agents say, against a live model in the same year."""

import math
import re

import networkx as nx
import numpy as np
import pytest

from abm import WorldEarthModel
from dashboard.shell.setup import Setup
from dashboard.watch import geography, world_people, world_politics
from dashboard.watch.world_film import record_world, world_film
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

SETTINGS = {"end_year": 2040, "learning_rate": 4, "imitation_slope": 2, "imitation_threshold": 1.1}
FRAME = 30


@pytest.fixture(scope="module")
def recording():
    return record_world(lambda: None, Setup.of("world", "coupled", 3, **SETTINGS))


@pytest.fixture(scope="module")
def live():
    model = WorldEarthModel(preset="coupled", rng=3, **SETTINGS)
    model.run_for(FRAME)
    return model


def numbers(formula):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,.]*", formula)]


def test_the_film_shows_the_model(recording, live):
    shown = world_film(recording)
    densities = [1e6 * cell.vegetation_density for cell in live.cells]
    assert shown["maps"]["vegetation"]["countries"][FRAME] == pytest.approx(densities, abs=0.006)
    for system, flag in zip(live.social_systems, shown["flags"], strict=True):
        opinions = "".join("01"[each.friendly] for each in system.individuals)
        assert recording.crowd(system.index)["friendly"][FRAME] == opinions
        in_force = [policy.split()[-1] for policy, holds in system.policies.items() if holds]
        assert [each.split()[0] for each in flag["lines"][FRAME]] == in_force


@pytest.mark.parametrize("friendly", [True, False])
def test_a_person_tells_their_own_chances_and_the_sums_work_out(recording, live, friendly):
    me = next(each for each in live.individuals if each.friendly == friendly)
    answer = world_people.individual(recording, me.index, {})
    assert answer["crowd"]["known"] == sorted(live.network[me.index])
    look, example, overall = (numbers(rule["formula"]) for rule in answer["cards"][FRAME]["rules"])

    *_, seen, reference, chance = look
    assert chance == pytest.approx(100 * me.switch_probability(), abs=0.051)
    assert chance == pytest.approx(100 * abs(friendly - math.exp(-seen / reference)), abs=0.06)

    slope, theirs, mine, threshold, persuasion, warming, chance = example
    advantage = math.log(theirs / mine / threshold) + (-1) ** friendly * persuasion * warming
    assert chance == pytest.approx(
        50 + 100 * math.atan(math.pi * slope * advantage) / math.pi, abs=1
    )

    chances = [me.imitation_probability(o) * (o.friendly != friendly) for o in me.acquaintances]
    assert overall[-1] == pytest.approx(100 * np.mean(chances), abs=0.051)


def test_a_government_shows_every_option_it_weighed(recording, live):
    for region in live.regions:
        cards = world_politics.government(recording, region.index, {})["cards"]
        rows = next(card for card in cards if card["year"] == live.year)["options"]["rows"]
        assert len(rows) == len(region.decisions[live.year].options) > 1
        (chosen,) = [row["cells"] for row in rows if row["chosen"]]
        assert float(chosen[0]) == round(region.tax / TONNES_OF_CO2_PER_GTC)
        assert float(chosen[1]) == pytest.approx(region.subsidy, abs=0.051)


def test_a_country_foretells_its_election(recording):
    model = WorldEarthModel(preset="coupled", rng=3, **SETTINGS)
    model.run_for(15)
    for system in model.social_systems:
        rules = world_politics.social_system(recording, system.index, {})["cards"][15]["rules"]
        system.hold_election()
        foretold = [rule["formula"].endswith(("come in", "stay")) for rule in rules]
        assert foretold == list(system.policies.values())


def test_every_cell_has_its_own_place_and_countries_hang_together():
    owner = np.arange(100) % 5
    centres = geography.cell_centres(owner, range(5))
    distances = np.linalg.norm(centres[:, None] - centres, axis=2)
    assert distances[~np.eye(100, dtype=bool)].min() == pytest.approx(math.sqrt(3))
    touching = nx.from_numpy_array((distances < 1.8) & (owner[:, None] == owner))
    assert nx.number_connected_components(touching) == 5


@pytest.mark.parametrize(
    "query",
    [
        "n_social_systems=1&n_cells=1&n_individuals=1",
        "mean_degree=0&voting=false&governance=fixed&initial_fossil_carbon=0",
        "initial_terrestrial_carbon=0&learning_rate=0&n_social_systems=20",
    ],
)
def test_the_barest_worlds_can_be_watched_and_asked(visitor, query):
    visitor.open(f"/watch?end_year=2006&{query}")
    for kind in ("individual", "system", "government"):
        assert visitor.do("ask", kind=kind, index=0).detail["kind"] == kind
    assert "no individual 5000" in visitor.do("ask", kind="individual", index=5000).error


@pytest.mark.parametrize(
    ("introduce", "keep", "told"),
    [
        (0.6, 0.2, "30.0 % > 20.0 % to keep: it would stay"),
        (0.6, 0.4, "30.0 % ≤ 40.0 % to keep: it would end"),
        (0.2, 0.6, "30.0 % > 20.0 % to introduce anew: it would stay"),
    ],
)
def test_a_ballot_names_the_threshold_that_decides(introduce, keep, told):
    votes = {"tax_introduce_threshold": introduce, "tax_keep_threshold": keep}
    start = {"initial_tax_chance": 1, "initial_friendly_share": 0.3, "end_year": 2001}
    recording = record_world(lambda: None, Setup.of("world", "coupled", **votes, **start))
    card = world_politics.social_system(recording, 0, {})["cards"][0]
    formulas = {rule["title"]: rule["formula"] for rule in card["rules"]}
    assert formulas["Carbon tax: in force"].split() == told.split()
    assert f"the carbon tax would {told.split()[-1]}," in card["story"][0]
