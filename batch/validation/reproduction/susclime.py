"""SUSCLIME against the tables and the text of its thesis."""

from batch.validation.reproduction.section import Section
from batch.validation.reproduction.susclime_examples import example_checks
from batch.validation.reproduction.susclime_figures import plates
from batch.validation.reproduction.susclime_statements import STATEMENTS
from batch.validation.reproduction.susclime_tables import Experiments, table_checks


def section() -> Section:
    runs = Experiments()
    statements = sorted(STATEMENTS, key=lambda statement: not statement.fitted)
    checks = [*table_checks(runs), *example_checks(), *(each.check(runs) for each in statements)]
    return Section(
        "SUSCLIME",
        "Roorda (2008), The SUSCLIME model: exploring adjustment of behaviour to climate change "
        "and resource depletion. Master's thesis, Utrecht University",
        "All runs share one set of parameters. The thesis only draws three of its curves and gives "
        "no carbon intensity, so nine numbers are fitted, to experiments 2a to 3e and to figures "
        "in the text. Experiments 4a to 4e are kept out of the fit, and are the best independent "
        "evidence. Equations viii, xiv and xxix depart from their printed form, and the two labour "
        "yields of box 3 are read in swapped order (docs/models/susclime.md).",
        sorted(checks, key=lambda check: check.known_miss),
        plates(runs),
    )
