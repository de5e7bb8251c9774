"""SUSCLIME against the tables and the text of its thesis."""

from batch.reproduction.section import Check, Section
from batch.reproduction.susclime_figures import plates
from batch.reproduction.susclime_statements import STATEMENTS
from batch.reproduction.susclime_tables import Experiments, table_checks


def section() -> Section:
    runs = Experiments()
    checks, misses = table_checks(runs), []
    for each in sorted(STATEMENTS, key=lambda statement: statement.fit_scale is None):
        computed = float(each.measure(runs))
        if each.tolerance is None:
            misses.append(f"{each.quantity}: {computed:.3g} against {each.published:g} {each.unit}")
            continue
        group = "Figures in the text, " + ("used in the fit" if each.fit_scale else "not fitted")
        error, unit = computed - each.published, "points" if each.unit == "%" else each.unit
        checks.append(
            Check(group, each.quantity, each.published, computed, error, each.tolerance, unit)
        )
    return Section(
        "SUSCLIME",
        "Roorda (2008), The SUSCLIME model: exploring adjustment of behaviour to climate change "
        "and resource depletion. Master's thesis, Utrecht University",
        "All runs share one set of parameters. The thesis only draws three of its curves and gives "
        "no carbon intensity, so nine numbers are fitted, to these tables among others. "
        "Equations viii and xxix depart from their printed form (docs/models/susclime.md).",
        checks,
        plates(runs),
        misses,
    )
