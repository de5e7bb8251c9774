"""The four rules in plain words, and a run with formulas beside the built-in one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from dashboard.rules.runs import SUPPORT_THERE, Reach
from dashboard.shell.runs import Run
from dashboard.widgets.charts import BASELINE, CURRENT, Look, ensemble_chart, with_marks
from dashboard.widgets.earth_charts import earth_quantity
from dashboard.widgets.quantities import Quantity, quantity

YOURS, USUAL = CURRENT.named("Your rules"), BASELINE.named("Built-in rules")
TABS = {
    "awareness_rule": "Thinking",
    "imitation_rule": "Talking",
    "election_rule": "Voting",
    "policy_rule": "Governing",
}
#: For an empty box, in either world.
EXAMPLES = {
    "awareness_rule": "0.5 * disagree_share",
    "imitation_rule": "0.1 if friendly else 0.5",
    "election_rule": "friendly_share",
    "policy_rule": "100 * max(0, warming - 1.5)",
}
_THINK = "Now and then a person thinks it over. How likely are they to change sides, from 0 to 1?"
_TALK = "A person meets someone who disagrees. How likely are they to be won over, from 0 to 1?"
_GOVERN = "A government sets its carbon price. How many $ per tonne?"
#: By model and rule: the question that it answers, and the built-in answer.
WORDS = {
    "earth": {
        "awareness_rule": (
            _THINK,
            "They add up their own view, the heat and what others seem to think, and take away "
            "their bill. Above 0 they want to support climate action. They change sides (1) if "
            "that is not (!=) where they stand.",
        ),
        "imitation_rule": (_TALK, "The chance is always the same, for either side."),
        "election_rule": (
            "A bloc votes. How much should its government care about the rest of the world, from "
            "0 to 1?",
            "This mandate follows the swing in support, once the swing is large enough.",
        ),
        "policy_rule": (
            _GOVERN,
            "It tries many prices on a forecast and takes the best, which no formula can do; or "
            "it keeps to the scenario's. The formula carbon_price keeps today's price.",
        ),
    },
    "world": {
        "awareness_rule": (_THINK, "Barren land makes supporters, and lush land undoes that."),
        "imitation_rule": (
            _TALK,
            "Someone from greener land is more convincing, and so is a supporter as it warms.",
        ),
        "election_rule": (
            "Voters decide on subsidy, tax and fossil ban in turn. Does it pass (1) or not (0)?",
            "A policy in force needs less support to stay than a new one needs to get in.",
        ),
        "policy_rule": (
            f"{_GOVERN} It applies where voters allow a tax.",
            "It tries many taxes on a forecast and takes the best, which no formula can do; or "
            "it keeps to the scenario's.",
        ),
    },
}
_WORLD_CHARTS = {
    "world.friendly_share": "Support",
    "world.emissions": "Emissions",
    "world.warming": "Global warming",
}


def comparison(model: str, reach: Reach, ensembles: Mapping[Look, Sequence[Run]]) -> dict[str, Any]:
    """Three charts, and the world's last support and warming in each ensemble.

    Rules for some agents would vanish in the world's charts, so the first two show those agents.
    """
    charted: list[Quantity] = [quantity("world", *each) for each in _WORLD_CHARTS.items()]
    if model == "earth":
        keys = ("world.friendly_share", "world.carbon_price", "world.warming")
        charted = [earth_quantity(key) for key in keys]
        charted[0] = replace(charted[0], title="Support for climate action")
    where = f" in {reach.region}" if reach.region else ""
    if all(SUPPORT_THERE in run.rows() for runs in ensembles.values() for run in runs):
        whom = f" among the {100 * reach.share:g} % who follow the rule" * (reach.share < 1)
        charted[0] = replace(charted[0], column=SUPPORT_THERE, title=f"Support{whom}{where}")
    if where:
        second = charted[1]
        charted[1] = replace(second, column=f"{second.column}_there", title=second.title + where)
    charts = [ensemble_chart(each, ensembles) for each in charted]
    limits = [each for each in with_marks({}, "warming")["marks"] if "y" in each]
    charts[-1] |= {"marks": limits, "zoomed": True}
    first = next(iter(ensembles.values()))
    return {
        "charts": charts,
        "year": round(first[0].last("year")),
        "runs": len(first),
        "stop_reason": next((run.stop_reason for run in first if run.stop_reason), ""),
        "figures": [
            {
                "name": look.name,
                "color": look.color,
                "warming": f"{fmean(run.last('warming') for run in runs):+.2f} °C",
                "support": f"{100 * fmean(run.last('friendly_share') for run in runs):.0f} %",
            }
            for look, runs in ensembles.items()
        ],
    }
