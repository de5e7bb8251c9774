"""What Earth's Watch shows and what its agents say, against a live model in the same year."""

import re

import numpy as np
import pandas as pd
import pytest

from abm import EarthModel
from dashboard.shell.setup import Setup
from dashboard.watch import earth_people, earth_politics
from dashboard.watch.earth_film import earth_film
from dashboard.watch.earth_recording import record_earth
from dashboard.widgets.globe import SCALES, atlas

SETTINGS = {"end_year": 2050, "n_individuals": 360}
FRAME, YEAR = 10, 2033


def recorded(preset, **settings):
    return record_earth(lambda: None, Setup.of("earth", preset, **settings))


@pytest.fixture(scope="module")
def recording():
    return recorded("high-price", **SETTINGS)


@pytest.fixture(scope="module")
def film(recording):
    return earth_film(recording)


@pytest.fixture
def live():
    model = EarthModel(preset="high-price", rng=1, **SETTINGS)
    model.run_for(FRAME)
    return model


def numbers(text):
    found = re.findall(r"[+−]?\d[\d,]*\.?\d*", text)
    return [float(each.replace(",", "").replace("−", "-")) for each in found]


@pytest.mark.parametrize("preset", ["high-price", "club"])
def test_being_watched_changes_nothing(preset):
    model = EarthModel(preset=preset, rng=1, end_year=2040, n_individuals=120)
    model.run_model()
    tables = recorded(preset, end_year=2040, n_individuals=120).run.tables
    for name, table in model.tables().items():
        pd.testing.assert_frame_equal(tables[name], table, check_exact=True)


def test_the_maps_show_the_model(film, live):
    maps, blocs = film["maps"], live.social_systems
    assert [(each["code"], each["bloc"]) for each in film["atlas"]["countries"]] == [
        (each.iso3, each.social_system.index) for each in live.cells
    ]
    assert maps["opinion"]["countries"][FRAME] == [
        round(100 * c.friendly_share) for c in live.cells
    ]
    local = live.warming * np.array(maps["warming"]["ratios"])
    assert local == pytest.approx([each.warming for each in live.cells], abs=0.002)
    for name, expected in {
        "price": [each.carbon_price for each in blocs],
        "emissions": [1e9 * each.fossil_co2 / each.population for each in blocs],
        "damage": [100 * each.damage_share for each in blocs],
    }.items():
        assert maps[name]["blocs"][FRAME] == pytest.approx(expected, abs=0.0051)


def test_countries_are_drawn_as_large_as_they_are(recording):
    def area(path):
        total = 0.0
        for ring in path.split("z")[:-1]:
            x, y = np.array(re.findall(r"-?\d+", ring), float).reshape(-1, 2).cumsum(axis=0).T
            total += (x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
        return abs(total)

    paths = {each["code"]: each.get("path") for each in atlas(recording.start)["countries"]}
    million_km2 = {"RUS": 17.1, "AUS": 7.69, "DZA": 2.38, "GRL": 2.17, "COD": 2.34}
    for code, size in million_km2.items():
        assert area(paths[code]) / area(paths["BRA"]) == pytest.approx(size / 8.52, rel=0.04)


@pytest.mark.parametrize("name", SCALES)
def test_a_scale_can_be_read_by_lightness_alone(name):
    scale = SCALES[name]
    channels = np.array([list(bytes.fromhex(each[1:])) for each in scale.colors]) / 255
    steps = np.diff((channels**2.2 @ (0.2126, 0.7152, 0.0722)) ** (1 / 3))
    assert len(steps) == len(scale.bounds)
    for side in np.split(steps, [3, 4])[::2] if name == "opinion" else [steps]:
        assert (side > 0.03).all() or (side < -0.03).all()


def test_people_tell_their_own_numbers_and_the_sums_work_out(recording, live):
    heirs = [
        each for each in live.individuals if each.history and "of age" in each.history[0].reason
    ]
    for me in [*live.individuals[::40], *heirs[:3]]:
        card = earth_people.person(recording, me.index, {})["cards"][FRAME]
        assert card["lead"].startswith(f"I am {int(me.age)} and live in {me.cell.name}.")
        assert ("not willing" not in card["lead"]) == me.friendly
        assert sum(each["size"] for each in card["pushes"]) == pytest.approx(
            me.concern(), abs=0.021
        )
        assert ("would change my mind" in card["story"][0]) == me.switch_probability()
        leaning, a, heat, b, bill, c, belief, concern = numbers(card["rules"][0]["formula"])
        assert (heat, 100 * bill) == pytest.approx((me.heat, 100 * me.bill), abs=0.0051)
        assert leaning + a * heat - b * bill + c * belief == pytest.approx(concern, abs=0.022)


def test_a_history_runs_through_the_generations_and_ends_at_the_present_opinion(recording, live):
    assert max(map(len, recording.lives)) > 2
    for me in live.individuals[::9]:
        history = earth_people.person(recording, me.index, {})["history"]
        assert [each["year"] for each in history] == sorted(each["year"] for each in history)
        known = [each["text"] for each in history if each["year"] <= YEAR]
        assert ("not willing" not in known[-1] and "Stops" not in known[-1]) == me.friendly
        turns = [each.reason for each in me.history if "of age" not in each.reason]
        assert all(map(str.endswith, known[::-1], turns[::-1])) and len(known) > len(turns)


def test_a_country_foretells_its_blocs_election(recording, live):
    moved = 0
    for bloc in live.social_systems:
        answer = earth_politics.country(recording, recording.largest_country(bloc.index), {})
        card, before = answer["cards"][FRAME], bloc.mandate
        bloc.hold_election()
        assert numbers(card["rules"][1]["formula"])[-1] == pytest.approx(bloc.mandate, abs=0.0051)
        moved += (falls := round(bloc.mandate, 2) < round(before, 2))
        assert ("would fall" in card["story"][0]) == falls
    assert moved


@pytest.mark.parametrize("preset", ["high-price", "club", "club-without-levy"])
def test_a_government_chose_what_its_table_shows_as_best(preset):
    recording = recorded(preset, end_year=2036, n_individuals=120)
    for bloc in range(12):
        card = earth_politics.government(recording, recording.largest_country(bloc), {})["cards"][
            -1
        ]
        rows = card["options"]["rows"]
        (chosen,) = [row["cells"] for row in rows if row["chosen"]]
        best = max(numbers(row["cells"][-1])[0] for row in rows)
        assert numbers(chosen[-1])[0] == best >= 0
        assert "In 2035" in card["lead"] and (chosen[0] == "Club") == (preset == "club")
        if preset == "high-price":  # the last row's price is a fifth of the way there
            now, next_year = recording.column("carbon_price")[-2:, bloc]
            assert numbers(chosen[0])[0] == pytest.approx(now + 5 * (next_year - now), rel=0.15)


def test_the_news_tells_of_every_repeal_and_leaves_out_routine(recording, film):
    events, blocs = recording.run.tables["events"], film["atlas"]["blocs"]
    repeals = events[events["outcome"] == "price repealed"]
    told = [
        (item["year"], blocs[bloc])
        for item in film["news"]
        for bloc in item["blocs"]
        if item["kind"] == "repeal"
    ]
    assert len(told) > 3 and sorted(told) == sorted(
        zip(repeals["year"], repeals["name"], strict=True)
    )
    assert {"less", "rise", "heat"} <= {item["kind"] for item in film["news"]}
    for item in (each for each in film["news"] if each["kind"] in ("more", "less")):
        now, earlier, year = numbers(item["text"])
        vote = events[(events["year"] - item["year"]).between(0, 0.001)].iloc[0]
        assert now == round(100 * vote["value"]) and year < item["year"]
        assert (now > earlier) == (item["kind"] == "more")
    assert len(film["news"]) < len(events) / 4


@pytest.mark.parametrize(
    ("preset", "headline"),
    [
        ("club", "A climate club begins"),
        ("club-without-levy", "12 governments leave the climate club."),
        ("walkout", "United States: the government walks out"),
    ],
)
def test_the_news_tells_of_clubs_and_walkouts(preset, headline):
    news = earth_film(recorded(preset, end_year=2036, n_individuals=120))["news"]
    assert sum(f"{item['who']} {item['text']}".startswith(headline) for item in news) == 1
