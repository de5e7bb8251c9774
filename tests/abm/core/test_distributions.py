import math
from dataclasses import replace

import numpy as np
import pytest

from abm.core.distributions import FORMS, Distribution
from abm.earth.parameters import EarthParameters
from abm.earth.uncertainty import UNCERTAINTIES, draws
from abm.errors import InputError

WIDE = replace(EarthParameters.declarations()["horizon"], low=-1e6, high=1e6)
SHARES = (np.arange(20_000) + 0.5) / 20_000


def read(family, declared=WIDE, **settings):
    settings = {key.rstrip("_"): value for key, value in settings.items()}
    return Distribution.read("x", {"distribution": family, **settings}, declared)


@pytest.mark.parametrize("family", FORMS)
def test_two_percentiles_fix_any_family(family):
    assert read(family, p5=2, p95=5).quantiles(np.array([0.05, 0.95])) == pytest.approx([2, 5])


@pytest.mark.parametrize(
    ("family", "settings", "mean", "variance"),
    [
        ("uniform", {"from_": 1, "to": 4}, 2.5, 9 / 12),
        ("normal", {"mean": 3, "sd": 2}, 3, 4),
        ("triangular", {"from_": 0, "mode": 1, "to": 5}, 2, 21 / 18),
        ("lognormal", {"mean": 3, "sd": 0.5}, 3, 0.25),
        ("uniform", {"loc": 1, "scale": 3}, 2.5, 9 / 12),
        ("uniform", {"low": 1, "high": 4}, 2.5, 9 / 12),
        ("norm", {"loc": 3, "scale": 2}, 3, 4),
        ("normal", {"mu": 300, "sigma": 2}, 300, 4),
        ("normal", {"mean": 3, "std": 2}, 3, 4),
        ("triang", {"c": 0.2, "loc": 0, "scale": 5}, 2, 21 / 18),
        ("triangular", {"left": 0, "mode": 1, "right": 5}, 2, 21 / 18),
        ("lognorm", {"s": 0.2, "scale": 1}, 1.0202, 0.04248),
        ("lognormal", {"mu": 0, "sigma": 0.2}, math.exp(0.02), math.expm1(0.04) * math.exp(0.04)),
        ("lognormal", {"median": 1, "sigma": 0.2}, 1.0202, 0.04248),
    ],
)
def test_moments_are_the_textbook_ones(family, settings, mean, variance):
    values = read(family, **settings).quantiles(SHARES)
    assert (values.mean(), values.var()) == pytest.approx((mean, variance), rel=1e-3)


def test_bounds_truncate_and_pile_nothing_up():
    half = read("normal", replace(WIDE, low=0), mean=0, sd=1)
    assert half.cut_off() == pytest.approx((0.5, 0))
    assert half.quantiles(SHARES).mean() == pytest.approx(math.sqrt(2 / math.pi), rel=1e-3)


def test_the_bounds_of_a_whole_number_get_their_full_share():
    whole = replace(WIDE, kind="integer", low=1, high=4)
    values = read("uniform", whole, from_=0, to=6).quantiles(SHARES)
    assert np.bincount(values.astype(int)).tolist() == [0, 5000, 5000, 5000, 5000]


@pytest.mark.parametrize(
    ("family", "settings", "message"),
    [
        ("gauss", {}, "Unknown distribution of x"),
        ("normal", {"mean": 1}, "needs mean and sd; or mu and sigma; or p5 and p95"),
        ("normal", {"loc": 1, "scale": -1}, "x.scale is -1"),
        ("uniform", {"min": 1, "low": 2, "max": 3}, "has min, low, max"),
        ("triangular", {"c": 2, "loc": 0, "scale": 5}, "x.c is 2"),
        ("lognormal", {"mean": 1, "sigma": 1}, "needs median and sigma"),
        ("normal", {"mean": 1, "sd": 0}, "x.sd is 0"),
        ("normal", {"mean": math.nan, "sd": 1}, "x.mean is nan"),
        ("normal", {"mean": 2e6, "sd": 1}, "100 % of the distribution"),
        ("lognormal", {"p5": -1, "p95": 1}, "x.p5 is -1"),
        ("lognormal", {"mu": 1000, "sigma": 1}, "logarithm"),
        ("uniform", {"p5": 2, "p95": 1}, "less than p95"),
        ("triangular", {"from_": 0, "mode": 3, "to": 2}, "x.mode is 3"),
    ],
)
def test_bad_distributions_are_refused(family, settings, message):
    with pytest.raises(InputError, match=message):
        read(family, **settings)


def test_earths_draws_are_seeded_stratified_and_allowed():
    sample = draws(10)
    assert sample == draws(10) != draws(10, seed=1)
    assert sorted(each["conformity"] for each in sample) == pytest.approx(np.arange(0.2, 4, 0.4))
    declared = EarthParameters.declarations()
    for name in UNCERTAINTIES:
        values = [getattr(EarthParameters.check(each), name) for each in sample]
        assert min(values) < declared[name].default < max(values)
    with pytest.raises(InputError, match="Unknown uncertain parameter 'end_year'"):
        draws(3, ["end_year"])
