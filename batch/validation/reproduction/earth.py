"""Earth against the record, the IPCC's assessment and its own accounts."""

from importlib.util import find_spec

from abm.errors import warn
from batch.validation.reproduction import earth_accounts, earth_climate, earth_economy, earth_fair
from batch.validation.reproduction.earth_figures import plates
from batch.validation.reproduction.section import Section

_NO_FAIR = "Earth was not compared with FaIR, as that needs the package: pip install fair."


def section() -> Section:
    has_fair = find_spec("fair") is not None
    if not has_fair:
        warn(_NO_FAIR)
    return Section(
        "Earth",
        "IPCC AR6 (WG1 chapters 4, 5 and 7; WG3 chapter 3); MacDougall et al. 2020; the records "
        "credited in docs/earth-data.md",
        "Each group says what it is worth as evidence. Fitted: parameters were adjusted to these "
        "figures, by least squares or by hand with the figure in view, so agreement shows only "
        "that the equations can meet them. By construction: the start is set to them. Not fitted: "
        "no parameter was adjusted to them. Where the yardstick is a range, its middle stands as "
        "the published value, and half its width as the tolerance. Governments follow fixed paths "
        "in all runs, so people's opinions play no part." + ("" if has_fair else f" {_NO_FAIR}"),
        [
            *earth_climate.checks(),
            *(earth_fair.checks() if has_fair else ()),
            *earth_economy.checks(),
            *earth_accounts.checks(),
        ],
        plates(),
        [
            "Of observed warming, only the last ten years are fitted. The 1980s come out too cool.",
            "Every hindcast overshoots the world's CO2, and that from 2013 beat the straight line "
            "only after two parameters had been chosen on it.",
        ],
    )
