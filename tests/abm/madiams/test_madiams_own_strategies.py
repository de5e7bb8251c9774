from math import exp

import numpy as np
import pytest

from abm import Consumer, InputError, MadiamsModel, Producer
from batch import load_scenario, save_results


def towards_half(market):
    return 0.3 * (0.5 - market.goods_share)


class Halving(Producer):
    def plan_production(self, market):
        return towards_half(market)


@pytest.mark.parametrize("own", [{"production_rule": towards_half}, {"producer_class": Halving}])
def test_own_code_is_integrated_and_analysed(run, own):
    model, world = run(consumption_share=0.4, end_year=10, **own)
    assert world.goods_share.to_numpy() == pytest.approx(0.5 + 0.1 * np.exp(-0.3 * world.year))
    assert model.stability().fixed_point["goods_share"] == pytest.approx(0.5)
    assert model.stability().eigenvalues == pytest.approx([-0.075, -0.3])


def test_a_consumer_of_ones_own(run):
    class Frugal(Consumer):
        def buy(self, market):
            return super().buy(market) / 2

    _, world = run(consumer_class=Frugal, end_year=1)
    assert (world.consumption / world.output).tolist() == pytest.approx([0.295, 0.295])


def test_an_event_can_swap_a_strategy_between_rows():
    model = MadiamsModel(end_year=3)

    def swap():
        model.advance()
        model.producer.production_rule = towards_half

    model.schedule_event(swap, at=1.5)
    model.run_model()
    assert model.market.goods_share == pytest.approx(0.5 + 0.1 * exp(-0.45))


def test_a_rule_that_switches_without_end_is_followed_day_by_day(run):
    def all_or_nothing(market):
        return 0.02 if market.consumption > market.supply else -0.02

    model, world = run(production_rule=all_or_nothing, end_year=2)
    assert world.goods_share.tolist() == pytest.approx([0.6, 0.59, 0.59], abs=0.02 / 365)
    assert "steps of one day" in model.notes()[-1]


def test_nobody_is_hired_beyond_full_employment(run):
    hiring = {"employment_rule": lambda market: 0.04, "employment_shock": 0.1, "shock_year": 0}
    assert run(end_year=4, **hiring)[1].employment.tolist() == pytest.approx(
        [0.9, 0.94, 0.98, 1, 1]
    )


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"price_rule": lambda market: None}, "price_rule returned None in year 0"),
        ({"demand_rule": lambda market: market.consumption}, "demand_rule returned nan"),
        ({"production_rule": Halving}, r"Write Halving\(\)"),
        ({"production_rule": "stock"}, "one of fixed, stocks, flows"),
        ({"producer_class": Consumer}, "subclass of abm.Producer"),
    ],
)
def test_a_mistake_is_named(own, message):
    with pytest.raises(InputError, match=message):
        MadiamsModel(**own)


@pytest.mark.parametrize("bad", [None, float("nan")])
def test_a_rule_that_goes_wrong_later_is_named_and_the_rows_are_kept(bad):
    model = MadiamsModel(price_rule=lambda market: 0.0 if market.year < 2.5 else bad)
    with pytest.raises(InputError, match=rf"price_rule returned {bad} in year 2\.[5-9]"):
        model.run_model()
    assert model.tables()["world"].year.tolist() == [0, 1, 2]


def test_the_run_file_of_own_code_is_refused_rather_than_run_without_it(run, tmp_path):
    save_results(run(production_rule=towards_half, end_year=1)[0], tmp_path)
    with pytest.raises(InputError, match="production_rule is 'own: towards_half'"):
        load_scenario(tmp_path / "run.toml")
