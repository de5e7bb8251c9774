"""The lesson in which students write a rule: how few people can tip a world of followers."""

from abm.core.plot_style import PALETTE
from batch.workers.job import Job
from dashboard.lessons.evidence import Runs, chart, column, curve, in_year, warming
from dashboard.lessons.lesson import SEEDS, Finding, Lesson, Link, Task, earth
from dashboard.shell.links import setup_fields, write_link
from dashboard.shell.runs import Run, simulate_briefly
from dashboard.shell.setup import Setup
from dashboard.widgets.charts import Look

_SUPPORT = column("friendly_share", 100)
_SHARES = (0.05, 0.15, 0.25)
_LOOKS = [
    Look(f"{100 * share:.0f} in 100 committed", color, dash)
    for share, color, dash in zip(_SHARES, PALETTE, ("dotted", "dashed", "solid"), strict=False)
]


def followers_rule(committed: str, threshold: float = 0.65) -> str:
    """They change sides if the side that they should be on is not theirs."""
    return f"({committed} or friends_share > {threshold}) != friendly"


def _world(share: float) -> Setup:
    rule = followers_rule(f"lot < {share}")
    return earth("voters", awareness_fraction=0.5, awareness_rule=rule, imitation_rule="0")


def has_tipped(run: Run) -> bool:
    support = _SUPPORT(run)
    return bool(support.iloc[-1] > support.iloc[0])


def _judge(*runs: Run) -> int:
    return next((position for position, run in enumerate(runs) if has_tipped(run)), len(runs))


def _read(*worlds: Runs) -> Finding:
    few, some, many = worlds
    support, price = (
        [curve(look, runs, measure) for look, runs in zip(_LOOKS, worlds, strict=True)]
        for measure in (_SUPPORT, column("carbon_price"))
    )
    return Finding(
        [
            chart("Support for climate action", "% of people", support),
            chart("The world's carbon price", "$ per tonne", price),
        ],
        f"With 5 committed in 100, support ends at {in_year(few, _SUPPORT, 2100, '.0f', '%')}. "
        f"With 15 it ends at {in_year(some, _SUPPORT, 2100, '.0f', '%')}, and with 25 at "
        f"{in_year(many, _SUPPORT, 2100, '.0f', '%')}. Warming in 2100 is {warming(few)} with the "
        f"fewest and {warming(many)} with the most.",
        "Each follower who gives up takes others along, and so does each who joins. Too few "
        "committed people are left standing alone. Enough of them keep their acquaintances above "
        "the threshold, and the slide runs the other way.",
    )


COMMITTED = Lesson(
    name="committed",
    title="Tip the world with the fewest people",
    situation="Imagine a world of followers. Each supports climate action only while more than "
    "65 % of their acquaintances do. A few people are committed: they support it whatever others "
    "think.",
    facts=[
        "At the start, 69 % support it: more in some blocs, and far fewer in others.",
        "A person has about ten acquaintances, and thinks it over about every second year.",
        "The committed are picked at random. Any doubter joins on first thinking it over.",
    ],
    question="How many must be committed for support to rise by 2100, and not fall?",
    predictions=["5 in 100", "15 in 100", "25 in 100", "More than that"],
    worlds={look.name: _world(share) for look, share in zip(_LOOKS, _SHARES, strict=True)},
    seeds=SEEDS[:3],
    job=lambda _, setup: Job(simulate_briefly, (setup,)),
    judge=_judge,
    read=_read,
    assumes="This rule is made up, and takes the place of heat, bills and talk. The number that it "
    "takes depends on the threshold: at 50 %, support rises with nobody committed.",
    task=Task(
        "Write a rule that tips the world with the fewest people. In the formula, lot < 0.25 picks "
        "the committed. Pick them better: about 38 in 100 lean against (leaning < 0), so lot < 0.5 "
        "and leaning < 0 picks 19 in 100. How few can you manage with?",
        "Those 19 doubters tip it, while as many who lean in favour do not: commitment counts "
        "most where support is weakest. Lowering the threshold is no answer, as it changes "
        "everyone.",
        [Link("Open in Rules", write_link("/rules", setup_fields(_world(_SHARES[-1]))))],
    ),
)
