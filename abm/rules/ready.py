"""Rules from the literature, for both worlds. The form is the source's; the numbers are chosen."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class ReadyRule(NamedTuple):
    title: str
    idea: str
    source: str
    #: Keywords for a model.
    parameters: Mapping[str, Any]


_COMMITTED = "0 if friendly else 1"

READY_RULES = {
    "majority": ReadyRule(
        "Majority",
        "On thinking it over, people side with most of their acquaintances.",
        "de Oliveira 1992, Journal of Statistical Physics 66, 273",
        {"awareness_rule": "1 if disagree_share > 0.5 else 0"},
    ),
    "threshold": ReadyRule(
        "Threshold",
        "On thinking it over, people take part only if 70 % of their acquaintances do.",
        "Granovetter 1978, American Journal of Sociology 83, 1420",
        {"awareness_rule": "friends_share < 0.7 if friendly else friends_share >= 0.7"},
    ),
    "committed-minority": ReadyRule(
        "Committed minority",
        "Some are supporters from the start, and never turn back.",
        "Xie et al. 2011, Physical Review E 84, 011130",
        {
            "awareness_rule": _COMMITTED,
            "imitation_rule": _COMMITTED,
            "rule_share": 0.1,
            "rule_start_friendly": True,
        },
    ),
    "contrarian": ReadyRule(
        "Contrarian",
        "On thinking it over, some take the side that most of their acquaintances do not.",
        "Galam 2004, Physica A 333, 453",
        {"awareness_rule": "1 if disagree_share < 0.5 else 0", "rule_share": 0.2},
    ),
    "tit-for-tat": ReadyRule(
        "Tit for tat",
        "Governments start with a high price, and then do what the others did.",
        "Axelrod and Hamilton 1981, Science 211, 1390",
        {"policy_rule": "100 if year < 2030 else others_price"},
    ),
}
