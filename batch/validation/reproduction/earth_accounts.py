"""What must hold in Earth whatever its parameters: its accounts, and how it answers to a price."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.integrate import simpson

from abm.earth.start import load_start
from batch.validation.reproduction.earth_runs import Run, run, shared_run
from batch.validation.reproduction.section import Check, at_most, near
from submodels.climate.atmosphere import CARBON_PER_PPM
from submodels.climate.carbon_boxes import CO2_PER_CARBON

#: $/t CO2, reached in 2030.
PRICES = (25, 50, 100, 250, 500, 1000)
EVERY_INSTRUMENT = {
    "carbon_price": 1000,
    "clean_subsidy": 0.8,
    "forest_protection": 1,
    "adaptation": 0.05,
    "climate_fund": 0.05,
}
_ROUNDING = 1e-9
_ACCOUNTS = "Not fitted: accounts"
_SPLITTING = 0.05  # K


def checks() -> list[Check]:
    runs = {
        "current policies": shared_run(),
        "below-2k": shared_run("below-2k"),
        "the strongest policy": shared_run(**EVERY_INSTRUMENT),
    }
    accounts = [check for name, each in runs.items() for check in account_checks(each, name)]
    tallies = [tally_check(runs[name], name) for name in ("current policies", "below-2k")]
    return [*accounts, *tallies, *price_checks(), *splitting_checks()]


def account_checks(result: Run, name: str) -> Iterator[Check]:
    """From the tables that a user gets: the largest gap of any year and economy."""
    world, blocs = result.world, result.blocs

    def total(*names: str) -> np.ndarray:
        return np.sum([blocs[each].to_numpy() for each in names], axis=0)

    def gap(what: str, difference: object, size: object, allowed: float = _ROUNDING) -> Check:
        worst = np.max(np.abs(np.asarray(difference) / np.asarray(size)))
        return near(_ACCOUNTS, f"{what}, {name}", 0, worst, allowed, "of the total")

    uses = total("consumption", "investment", "energy_bill", "adaptation_spending")
    yield gap("Output and its uses", total("output", "fund_balance") - uses, uses)
    yield gap("Payments into and out of the fund", total("fund_balance").sum(1), world.output)
    sources = total("coal_ej", "oil_ej", "gas_ej", "new_clean_ej", "other_clean_ej")
    yield gap("Energy and its sources", total("energy_ej") - sources, sources)

    emitted = total("fossil_co2", "land_co2").sum(1) + world.bunker_co2.to_numpy()
    yield gap("CO2 and its emitters", world.co2_emissions - emitted, abs(emitted).max())
    in_air = CARBON_PER_PPM * (world.co2_ppm.iloc[-1] - world.co2_ppm.iloc[0])
    missing = in_air + result.taken_up - result.emitted
    yield gap(
        "Carbon emitted, and found in air, land and sea",
        missing,
        abs(emitted).sum() / CO2_PER_CARBON,
    )


def tally_check(result: Run, name: str) -> Check:
    """Yearly rows can only be summed this closely if policy makes no leap."""
    summed = simpson(result.world.co2_emissions) / CO2_PER_CARBON
    what = f"Carbon emitted, by the table and by the solver, {name}"
    return near(_ACCOUNTS, what, summed, result.emitted, 0.1, "GtC")


def priced(price: float) -> Run:
    return shared_run(carbon_price=f"2030:{price}")


def price_checks() -> Iterator[Check]:
    group = "Not fitted: a higher price raises no bloc's cumulative CO2"

    def emitted(result: Run) -> dict[str, float]:
        return dict((result.blocs["fossil_co2"] + result.blocs["land_co2"]).sum())

    for bloc, before in emitted(shared_run()).items():
        after = emitted(run(carbon_price={bloc: 100}))[bloc]
        yield at_most(group, f"{bloc} alone at 100 $/t, against today's price", before, after, "Gt")
    for low, high in pairwise(PRICES):
        lower, higher = emitted(priced(low)), emitted(priced(high))
        bloc = max(lower, key=lambda name: higher[name] - lower[name])
        what = f"All at {high} against {low} $/t: {bloc}, which cuts least"
        yield at_most(group, what, lower[bloc], higher[bloc], "Gt")


def splitting_checks() -> Iterator[Check]:
    countries = load_start().countries
    largest = countries["iso3"][np.argsort(-countries["output"])].tolist()
    for preset, whole in (("current-policies", shared_run()), ("below-2k", shared_run("below-2k"))):
        for count in (10, 100, len(largest)):
            yield near(
                "Not fitted: splitting countries off",
                f"Warming in 2100 with the {count} largest on their own, {preset}",
                whole.world.warming[2100],
                run(preset, separate=largest[:count]).world.warming[2100],
                _SPLITTING,
                "K",
            )
