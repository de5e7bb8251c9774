"""Which of the agents' parameters have no effect under which settings, so that a user can be told.

The components say it of their own. Python's warnings and the app both read the result.
"""

from typing import TYPE_CHECKING

from abm.core.idle import Need
from submodels.engine.component import Instrument

if TYPE_CHECKING:
    from abm.world.parameters import WorldParameters

_VOTES = (
    "subsidy_introduce_threshold subsidy_keep_threshold tax_introduce_threshold tax_keep_threshold"
)
_AWARENESS = "alarming_density reassuring_density"
_LEARNING = "imitation_threshold imitation_slope warming_persuasion"
_ADAPTATION = (
    "rich_adaptation_effectiveness poor_adaptation_effectiveness adaptation_ceiling "
    "adaptation_ceiling_exponent"
)
_SHOCK = "shock_size shock_year shock_duration layoff_rate rehiring_rate producer_adjustment_rate"


def idle_parameters(p: "WorldParameters") -> dict[str, str]:
    """For each parameter that these settings leave without effect: what it needs."""
    drawn, planned = not p.cells_file, p.governance != "fixed"
    unruled = not p.rules_everywhere("policy_rule")
    instruments = [each for component in p.in_use() for each in component.instruments]
    adapts = p.max_adaptation if planned else p.adaptation_level
    has_prices = planned or p.policy_rule or p.tax_level or p.subsidy_level
    may_ban = not drawn or p.election_rule or p.ban_introduce_threshold < 1
    needs = (
        *(need for each in instruments for need in _needs_of(each, p)),
        ("governance=nash or cooperative", planned, "horizon"),
        ("governance=cooperative", p.governance == "cooperative", "rich_welfare_weight"),
        ("an empty policy_rule", unruled, "governance horizon rich_welfare_weight tax_level"),
        ("regions=true", p.regions, "rich_vulnerability rich_adaptation_effectiveness"),
        (
            "a damage that reads it",
            p.is_read("region", "vulnerability") if p.own else p.damage != "none",
            "rich_vulnerability poor_vulnerability",
        ),
        ("market=true and a shock_size", p.shock_size > 0, "shock_year"),
        ("a shock_size", p.shock_size > 0 or p.own, "market" * p.market),
        ("an end_year after shock_year", p.shock_year <= p.end_year, _SHOCK),
        (
            "some adaptation, by adaptation_level or by planners",
            adapts or (p.policy_rule and p.adaptation_level) or p.own,
            _ADAPTATION,
        ),
        ("a tax or a subsidy", has_prices or p.own, "costly_prices"),
        ("planners or a policy_rule", planned or p.policy_rule, "planning_interval"),
        ("a vote that can bring in a ban", may_ban, "ban_keep_threshold"),
        ("mandate=true", p.mandate, f"{_VOTES} initial_subsidy_chance initial_tax_chance"),
        (
            "voting=true",
            p.voting,
            f"{_VOTES} election_term ban_introduce_threshold ban_keep_threshold",
        ),
        ("an awareness_fraction above 0", p.awareness_fraction, _AWARENESS),
        ("an awareness_rate above 0", p.awareness_rate, f"awareness_fraction {_AWARENESS}"),
        ("a learning_fraction above 0", p.learning_fraction, _LEARNING),
        ("a learning_rate above 0", p.learning_rate, f"learning_fraction {_LEARNING}"),
        (
            "a learning_rate above 0, or record_network=true",
            p.learning_rate or p.record_network,
            "same_cell_share same_system_share",
        ),
        (
            "landscape=balanced",
            drawn and p.landscape == "balanced",
            "rich_population_share rich_capital_share rich_land_share",
        ),
        (
            "a random start, which the two tables replace",
            drawn,
            "n_social_systems n_cells landscape land_area renewable_productivity "
            "initial_terrestrial_carbon initial_fossil_carbon initial_population initial_capital "
            "initial_knowledge initial_friendly_share initial_subsidy_chance initial_tax_chance",
        ),
    )
    return p.with_rules([Need(words, bool(met), names) for words, met, names in needs])


def _needs_of(instrument: Instrument, p: "WorldParameters") -> list[tuple[str, object, str]]:
    level, most = f"{instrument.name}_level", f"max_{instrument.name}"
    needs: list[tuple[str, object, str]] = []
    if instrument.allowed_by in ("has_tax", "has_subsidy"):
        policy = instrument.allowed_by.removeprefix("has_")
        may_pass = p.voting and (p.election_rule or getattr(p, f"{policy}_introduce_threshold") < 1)
        may_start = p.cells_file or getattr(p, f"initial_{policy}_chance") > 0
        possible = not p.mandate or may_start or may_pass
        names = f"{level} {most} {policy}_keep_threshold" + " policy_rule" * (policy == "tax")
        needs.append(("a vote that can allow it, or mandate=false", possible, names))
    if instrument.needs:
        needs.append((instrument.needs.words, instrument.needs.holds(p), most))
    planned = p.governance != "fixed" and instrument.planned
    return [
        *needs,
        ("governance=fixed", not planned or (p.policy_rule and level != "tax_level"), level),
        ("an empty policy_rule", not p.rules_everywhere("policy_rule"), most),
        ("governance=nash or cooperative", planned, most),
    ]
