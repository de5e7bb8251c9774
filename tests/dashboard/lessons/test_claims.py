"""The runs bear out what the lessons state in fixed words: facts, reasons and answer keys."""

from dataclasses import replace

import numpy as np
import pytest

from dashboard.lessons.carbon import uptake
from dashboard.lessons.governments import adaptation, lead
from dashboard.lessons.society import bans
from dashboard.lessons.voters import is_cut_back, price_in
from dashboard.shell.runs import build
from dashboard.widgets.earth_controls import EARTH_PANEL


def test_stocks(runs, varied):
    ((run,),) = runs("stocks")
    emitted, taken = run.series("co2_emissions"), uptake(run)
    assert emitted.loc[2050:].max() < emitted[2025] / 2
    # The Global Carbon Budget has land and sea take up a little over half.
    assert taken[2024] / emitted[2024] == pytest.approx(0.5, abs=0.08)
    assert (taken < emitted).all() and taken[2050] < taken[2024]

    low, high = (varied(run, carbon_price=f"2035:{price}") for price in (150, 200))
    assert low.last("co2_ppm") > low.series("co2_ppm")[2050]
    assert high.last("co2_ppm") < high.series("co2_ppm")[2050]
    assert round(high.series("co2_emissions")[2050]) == round(emitted[2025] / 5) == 8


def test_carbon_price(runs, varied):
    (priced,), (today,) = runs("carbon-price")
    coal, gas, oil = (
        priced.series(fuel) / today.series(fuel) for fuel in ("coal_ej", "gas_ej", "oil_ej")
    )
    assert coal[2050] < gas[2050] < oil[2050] < 1 and coal[2060] < 0.5 * coal[2035]
    doubled = varied(priced, carbon_price="2035:200")
    cuts = -np.diff([run.series("fossil_co2")[2050] for run in (today, priced, doubled)])
    assert cuts == pytest.approx([18, 8], abs=0.5)


def test_free_riding(runs, varied):
    (alone,), (together,) = runs("free-riding")
    assert len(alone.names("regions")) == 12
    for bloc in alone.names("regions"):
        assert price_in(alone, bloc)[2050] < price_in(together, bloc)[2050] / 2
    assert adaptation(alone)[2100] > 1.5 * adaptation(together)[2100]  # the lines are well apart
    assert alone.last("damage_share") > together.last("damage_share")

    for preset, members, warming in (("club-without-levy", 0, 2.7), ("club", 1, 2.1)):
        run = varied(replace(alone, setup=alone.setup.with_preset(preset)))
        assert run.series("club_share")[2050] == pytest.approx(members)
        assert round(run.last("warming"), 1) == warming


def test_horizons(runs, varied):
    (far,), (short,) = runs("horizons")
    assert far.series("population").tolist() == pytest.approx(short.series("population").tolist())
    assert (lead(far, short).loc[2030:2050] < 0).all() and (lead(far, short).loc[2065:] > 0).all()
    both = far, varied(far, discount_rate=0.05)
    assert [run.series("carbon_price")[2050] for run in both] == pytest.approx([95, 40], abs=2.5)
    assert [round(run.last("warming"), 1) for run in both] == [2.1, 2.4]


def test_repeal(runs, varied):
    paid, kept = runs("repeal")
    assert [price_in(run)[2030] for run in (*paid, *kept)] == pytest.approx([200] * 10, rel=0.1)
    assert not any(is_cut_back(run, "China") for run in kept)  # whose elections are not free
    unswayed = varied(kept[0], bill_weight=0, end_year=2060)
    assert not any(is_cut_back(unswayed, bloc) for bloc in unswayed.names("regions"))

    quarter, half, whole = (
        varied(kept[0], dividend=f"2035:{share}", end_year=2046).series("friendly_share")[2045]
        for share in (0.25, 0.5, 1)
    )
    assert quarter == pytest.approx(0.5, abs=0.03) and half > 0.55 and whole > 2 / 3
    # The finding quotes this very figure, so the task's slider must give the lesson's own run.
    assert EARTH_PANEL.moved(kept[0].setup, "dividend", 100) == paid[0].setup
    assert whole == pytest.approx(paid[0].series("friendly_share")[2045])


def test_the_dividend_gives_most_people_more_than_the_price_takes(runs):
    model = build(runs("repeal")[0][0].setup)
    model.run_for(12)
    gaining = [
        person.social_system.sounding.paid_back
        > person.social_system.sounding.carbon_bill * person.footprint
        for person in model.individuals
    ]
    assert np.average(gaining, weights=[person.weight for person in model.individuals]) > 0.55


def test_silent_majority(runs, varied):
    told, silent = runs("silent-majority")
    start = [silent[0].series(name)[2023] for name in ("friendly_share", "believed_share")]
    assert start == pytest.approx([0.69, 0.43], abs=0.015)  # Andre et al. 2024
    assert round(silent[0].last("warming"), 1) == 2.6
    for first, second in zip(told, silent, strict=True):
        higher = first.series("carbon_price") - second.series("carbon_price")
        assert higher.loc[2051:].mean() > 5 * higher.loc[:2050].mean()

    aloof, following = (varied(told[0], conformity=each) for each in (0, 4))
    support = [run.series("friendly_share")[2050] for run in (aloof, following)]
    assert support == pytest.approx([0.74, 0.92], abs=0.01) and following.last("warming") > 2
    assert aloof.last("warming") == pytest.approx(varied(silent[0], conformity=0).last("warming"))


def test_tipping(runs, varied):
    fast, slow = runs("tipping")
    assert fast[0].setup.parameters.ban_introduce_threshold == 0.9
    assert len(fast[0].names("social_systems")) == 5
    for run in fast:
        emissions, first = run.series("emissions"), int(bans(run).index[0])
        assert emissions[first] > 0.8 * emissions.max()
    assert fast[0].series("friendly_population_share")[int(bans(fast[0]).index[0]) + 1] < 0.9
    assert all(bans(run).empty for run in slow)
    unbanned = varied(fast[0], ban_introduce_threshold=1, end_year=2060)
    assert unbanned.last("emissions") > 10 * fast[0].series("emissions")[2060]

    two, three = (varied(fast[0], learning_rate=rate) for rate in (2, 3))
    assert three.last("emissions") < 1 and two.last("emissions") > 5
    assert bans(three).index[0] > bans(fast[0]).index[0]
    assert three.last("warming") > fast[0].last("warming")


def test_hysteresis(runs, varied):
    for taxed, untaxed in zip(*runs("hysteresis"), strict=True):
        assert set(taxed.series("friendly_share")) == set(untaxed.series("friendly_share")) == {0.6}
        assert taxed.series("tax_coverage").min() == pytest.approx(1)
        assert untaxed.series("tax_coverage").max() == 0
    left = [varied(taxed, initial_friendly_share=each).last("tax_coverage") for each in (0.55, 0.5)]
    assert left == pytest.approx([1, 0])


def test_recession(runs, varied):
    slump, steady = (each[0] for each in runs("recession"))
    ratio = slump.series("emissions") / steady.series("emissions")
    assert ratio.idxmin() < 2035 and 1 - ratio[2041] < (1 - ratio.min()) / 4
    assert (slump.series("renewable_share") - steady.series("renewable_share")).abs().max() < 0.03
    assert round(steady.last("warming"), 1) == 3

    deeper = varied(slump, shock_size=0.2)
    assert (deeper.series("emissions") / steady.series("emissions")).min() < ratio.min() - 0.03
    assert deeper.last("warming") == pytest.approx(slump.last("warming"), abs=0.01)
