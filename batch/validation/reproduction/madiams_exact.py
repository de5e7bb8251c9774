"""The paper's own solutions of MADIAMS, by its equation numbers. They share no code with the model.

Each path maps years to columns of `world.csv`. Where the paper leaves an integral, it is taken
by quadrature.
"""

from collections.abc import Callable

import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq
from scipy.special import exprel, lambertw

from abm.madiams.parameters import MadiamsParameters
from submodels.compilation import Array

type Columns = dict[str, Array]


def growth_rate(p: MadiamsParameters, goods_share: float | None = None) -> float:
    """Eq. 9; with the consumption share for `goods_share`, eq. 37."""
    share = p.initial_goods_share if goods_share is None else goods_share
    return (1 - share) * p.productivity - p.depreciation


def basic(p: MadiamsParameters, years: Array) -> Columns:
    """Eqs. 10 and 11."""
    piled_up = _initial_surplus(p) * _exponential_integral(growth_rate(p), years)
    return {"capital": _capital(p, years), "unsold_goods": p.initial_unsold_goods + piled_up}


def stock_runs_out(p: MadiamsParameters) -> float:
    """The year in which eq. 11 reaches 0; infinite if it never does."""
    surplus, growth = _initial_surplus(p), growth_rate(p)
    if surplus >= 0 or growth * p.initial_unsold_goods <= surplus:
        return np.inf
    lasts = -p.initial_unsold_goods / surplus
    return np.log1p(growth * lasts) / growth if growth else lasts


def stocks_fixed_point(p: MadiamsParameters) -> float:
    """Eq. 21."""
    target, net = p.target_stock_ratio, p.productivity - p.depreciation
    return (p.productivity * p.consumption_share + net * target) / (p.productivity * (1 + target))


def stocks_eigenvalues(p: MadiamsParameters) -> tuple[complex, complex]:
    """The roots of eq. 30."""
    damping, stiffness = _oscillator(p)
    root = np.sqrt(complex(damping**2 - 4 * stiffness))
    return (-damping + root) / 2, (-damping - root) / 2


def stocks(p: MadiamsParameters, years: Array) -> Columns:
    """Eq. 26, which has no closed solution, under another solver; then eqs. 12 and 19."""
    damping, stiffness = _oscillator(p)
    rest, rate = stocks_fixed_point(p), p.production_adjustment

    def oscillator(_: float, state: Array) -> list[float]:
        offset, speed, _ = state
        pull = -(damping - p.productivity * offset) * speed - stiffness * offset
        return [speed, pull, growth_rate(p, rest + offset)]

    speed = rate * (p.target_stock_ratio - p.initial_unsold_goods / p.initial_capital)
    start = [p.initial_goods_share - rest, speed, np.log(p.initial_capital)]
    offset, speed, log_capital = solve_ivp(
        oscillator, (0, years[-1]), start, "LSODA", years, rtol=1e-13, atol=1e-16
    ).y
    capital = np.exp(log_capital)
    unsold = capital * (p.target_stock_ratio - speed / rate)
    return {"capital": capital, "unsold_goods": unsold, "goods_share": rest + offset}


def flows(p: MadiamsParameters, years: Array) -> Columns:
    """Eqs. 35 and 38, and the integral of eq. 40."""
    gap, rate = p.initial_goods_share - p.consumption_share, p.production_adjustment

    def capital(year: Array) -> Array:
        lost = p.productivity * gap * _exponential_integral(-rate, year)
        return p.initial_capital * np.exp(growth_rate(p, p.consumption_share) * year - lost)

    piled_up = _accumulate(lambda t: p.productivity * gap * np.exp(-rate * t) * capital(t), years)
    return {
        "capital": capital(years),
        "unsold_goods": p.initial_unsold_goods + piled_up,
        "goods_share": p.consumption_share + gap * np.exp(-rate * years),
    }


def flows_bound(p: MadiamsParameters) -> float:
    """Eq. 41: the most that unsold goods can ever rise by."""
    return _initial_surplus(p) / (p.production_adjustment - growth_rate(p, p.consumption_share))


def lasting_consumption_ratio(p: MadiamsParameters) -> float:
    """Eq. 51, per unit of capital."""
    highest = (p.productivity - p.depreciation) / p.initial_price
    return p.wage_adjustment / (p.wage_adjustment + growth_rate(p)) * p.wage_share * highest


def consumption(p: MadiamsParameters, years: Array) -> Columns:
    """Eqs. 48 to 50."""
    ratio, capital = lasting_consumption_ratio(p), _capital(p, years)
    excess = (p.consumption_share * p.productivity - ratio) * p.initial_capital
    surplus = (p.productivity * p.initial_goods_share - ratio) * p.initial_capital
    piled_up = surplus * _exponential_integral(growth_rate(p), years)
    eaten = excess * _exponential_integral(-p.wage_adjustment, years)
    return {
        "capital": capital,
        "unsold_goods": p.initial_unsold_goods + piled_up - eaten,
        "consumption": ratio * capital + excess * np.exp(-p.wage_adjustment * years),
    }


def walras(p: MadiamsParameters, years: Array) -> Columns:
    """Eq. 62, solved for the price with Lambert's W, and the integral of eq. 60."""
    rest = p.consumption_share / p.initial_goods_share
    start = p.initial_price / rest - 1

    def excess(year: Array) -> Array:
        return lambertw(start * np.exp(start - p.price_adjustment * year / rest)).real

    def surplus(year: Array) -> Array:
        unsold_share = excess(year) / (1 + excess(year))
        return p.productivity * p.initial_goods_share * unsold_share * _capital(p, year)

    return {
        "capital": _capital(p, years),
        "unsold_goods": p.initial_unsold_goods + _accumulate(surplus, years),
        "price": rest * (1 + excess(years)),
    }


def peak_unemployment(p: MadiamsParameters) -> float:
    """Eq. 76: a, the unemployment at which capital peaks."""
    return 1 - p.depreciation / ((1 - p.initial_goods_share) * p.productivity)


def recession_curve(p: MadiamsParameters, unemployment: Array) -> Array:
    """Eq. 75: f(z)."""
    return peak_unemployment(p) * np.log(unemployment) - unemployment + 1


def recession_scale(p: MadiamsParameters) -> float:
    """The factor in eq. 74 that turns f into capital."""
    return (1 - p.initial_goods_share) * p.productivity / _feedback(p)


def recession_capital(p: MadiamsParameters, unemployment: Array) -> Array:
    """Eqs. 73 and 74."""
    rise = recession_curve(p, unemployment) - recession_curve(p, np.array(p.employment_shock))
    return _capital(p, np.array(p.shock_year)) + recession_scale(p) * rise


def recession_year(p: MadiamsParameters, unemployment: float) -> float:
    """The year in which unemployment is reached: the integral of eq. 70 along eq. 73."""

    def pace(log_unemployment: float) -> float:
        return float(1 / (_feedback(p) * recession_capital(p, np.exp(log_unemployment))))

    span = np.log([p.employment_shock, unemployment])
    return p.shock_year + quad(pace, *span, epsabs=1e-11, epsrel=1e-11)[0]


def recession(p: MadiamsParameters, years: Array) -> Columns:
    """Eq. 10 before the shock and eq. 73 after it, for a collapse that ends with capital left."""
    end = recession_year(p, 1.0)

    def unemployment(year: float) -> float:
        if year >= end:
            return 1.0
        return brentq(lambda z: recession_year(p, z) - year, p.employment_shock, 1.0, xtol=1e-13)

    after = years >= p.shock_year
    jobless = np.array([unemployment(year) for year in years[after]])
    capital, employment = _capital(p, years), np.ones(len(years))
    capital[after], employment[after] = recession_capital(p, jobless), 1 - jobless
    unsold = basic(p, years)["unsold_goods"]
    unsold[after] = _recession_stock(p, jobless)
    return {"capital": capital, "unsold_goods": unsold, "employment": employment}


def recession_ends(p: MadiamsParameters) -> float:
    """The year in which employment reaches 0, or the stock of unsold goods if that is sooner."""
    if stock_runs_out(p) <= p.shock_year:
        return stock_runs_out(p)
    if _recession_stock(p, np.array(1.0)) >= 0:
        return recession_year(p, 1.0)
    return recession_year(p, brentq(lambda z: _recession_stock(p, z), p.employment_shock, 1.0))


def bubble(p: MadiamsParameters) -> tuple[float, float]:
    """Eqs. 81 and 82: the price at rest, and the rate at which a deviation from it grows."""
    ratio = p.initial_goods_share / p.consumption_share
    return 1 + ratio, p.price_adjustment / ratio


def boom_bust(p: MadiamsParameters, years: Array) -> Columns:
    """Eq. 83, and eq. 2 integrated along it."""
    rest, rate = bubble(p)
    excess_demand = p.consumption_share * p.productivity * (p.initial_price - rest)
    eaten = excess_demand * p.initial_capital * _exponential_integral(rate + growth_rate(p), years)
    return {
        "capital": _capital(p, years),
        "unsold_goods": p.initial_unsold_goods - eaten,
        "price": rest + (p.initial_price - rest) * np.exp(rate * years),
    }


def bubble_ends(p: MadiamsParameters) -> float:
    """The year in which a boom has emptied the warehouse, or a bust has ended all demand."""
    rest, rate = bubble(p)
    deviation = p.initial_price - rest
    if deviation < 0:
        return np.log((1 - rest) / deviation) / rate
    excess_demand = p.consumption_share * p.productivity * deviation * p.initial_capital
    rate += growth_rate(p)
    return np.log1p(rate * p.initial_unsold_goods / excess_demand) / rate


def _capital(p: MadiamsParameters, years: Array) -> Array:
    return p.initial_capital * np.exp(growth_rate(p) * years)


def _recession_stock(p: MadiamsParameters, unemployment: Array) -> Array:
    """Eq. 69 over eq. 70, integrated as eq. 72 is."""
    at_shock = basic(p, np.array(p.shock_year))["unsold_goods"]
    worked = np.log(unemployment / p.employment_shock) - (unemployment - p.employment_shock)
    return at_shock + _initial_surplus(p) / p.initial_capital * worked / _feedback(p)


def _initial_surplus(p: MadiamsParameters) -> float:
    return p.productivity * (p.initial_goods_share - p.consumption_share) * p.initial_capital


def _oscillator(p: MadiamsParameters) -> tuple[float, float]:
    """Eqs. 24 and 25."""
    scale = 1 + p.target_stock_ratio
    damping = growth_rate(p, p.consumption_share) / scale
    return damping, p.production_adjustment * p.productivity * scale


def _feedback(p: MadiamsParameters) -> float:
    """Eq. 67."""
    return p.consumption_share * p.productivity * p.layoff_rate


def _exponential_integral(rate: float, years: Array) -> Array:
    """(exp(rate t) − 1) / rate, also at a rate of 0."""
    return years * exprel(rate * years)


def _accumulate(flow: Callable[[Array], Array], years: Array) -> Array:
    spans = zip([0, *years[:-1]], years, strict=True)
    return np.cumsum([quad(flow, *span, epsabs=1e-13, epsrel=1e-11)[0] for span in spans])
