"""A run that stops early says so, with the cause."""

import mesa
import pytest

from abm import Component, EarlyStopWarning, EarthModel, MadiamsModel, Stock, equation

SHORT = {"preset": "current-policies", "end_year": 2030, "n_individuals": 120}


class Leaking(Component):
    stocks = (Stock("permafrost", 800.0, "GtC", "Frozen carbon"),)

    @equation
    def thaw(world):
        world.permafrost_change -= 1.0
        world.co2_emissions += 3.664


class Balanced(Leaking):
    @equation
    def hand_over(world):
        world.outside_carbon_change += 1.0


def test_missing_carbon_is_told_however_the_model_is_run():
    cause = "Stopped in year 2024: total carbon.*outside_carbon_change"
    with pytest.warns(EarlyStopWarning, match=cause) as caught:
        EarthModel(components=[Leaking], **SHORT).run_model()
    assert caught[0].filename == __file__
    with pytest.warns(EarlyStopWarning, match=cause):
        mesa.batch_run(EarthModel, SHORT | {"components": [Leaking]}, display_progress=False)


@pytest.mark.filterwarnings("error::abm.errors.InputWarning")
def test_carbon_that_leaves_a_stock_as_the_manual_says_reaches_the_air():
    thawing, plain = (EarthModel(components=each, rng=1, **SHORT) for each in ([Balanced], []))
    thawing.run_model(), plain.run_model()
    assert thawing.permafrost == pytest.approx(793)
    assert 0.5 * 7 < 2.13 * (thawing.co2_ppm - plain.co2_ppm) < 7  # sinks take less than half


def test_a_stop_at_the_edge_of_the_equations_is_told():
    model = MadiamsModel(preset="basic", initial_goods_share=0.1)
    with pytest.warns(EarlyStopWarning) as caught:
        model.run_model()
    assert model.year < model.end_year
    assert [str(each.message) for each in caught] == [model.stop_reason]
