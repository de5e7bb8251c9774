"""Earth's elections and decisions as sentences, in the `events` table."""

from typing import Any

from abm.core.policy import Decision
from abm.society.regions import describe_levels

#: A change of price is news from this share on, and from this many $/t.
_NEWS_SHARE, _NEWS_DOLLARS = 0.1, 2.0


def log_election(bloc: Any, before: float, by_rule: str = "") -> None:
    """`by_rule` is what a formula gave, if one decided."""
    after, share = bloc.mandate, bloc.friendly_share
    outcome = "no change"
    detail = (
        f"{bloc.name} votes, with {share:.0%} willing to pay. The mandate stays at {after:.2f}."
    )
    if round(after, 2) != round(before, 2):
        outcome = "mandate strengthened" if after > before else "mandate weakened"
        detail = (
            f"{bloc.name} votes, with {share:.0%} willing to pay, against {bloc.first_support:.0%} "
            f"at the start. The mandate {'rises' if after > before else 'falls'} from {before:.2f} "
            f"to {after:.2f}. "
        )
        # Asked in any case: it can stop the solver, and a formula must give the method's run.
        grounds = _grounds(bloc, rises=after > before)
        detail += by_rule or grounds
    elif by_rule:
        detail += f" {by_rule}"
    bloc.model.log_event("election", bloc.name, share, outcome, detail)


def _grounds(bloc: Any, *, rises: bool) -> str:
    now = bloc.model.soundings.recent()[bloc.index]
    bill = now.carbon_bill + now.cost - now.paid_back
    if abs(bill) >= 0.001 and (bill < 0) == rises:
        return (
            f"Policy {'gives' if rises else 'costs'} the average person {abs(bill):.1%} of income."
        )
    return f"It is {bloc.warming_ratio * now.warming:.1f} °C warmer there than before industry."


def log_decision(region: Any, decision: Decision) -> None:
    """Tell of a decision that weighed options or changed something."""
    levels = decision.levels
    now = {name: getattr(region, name) for name in levels}
    if not decision.options and now == dict(levels):
        return
    now_price = region.social_systems[0].carbon_price  # with the club's minimum
    news = _price_news(now_price, levels.get("carbon_price"))
    year, floor = _club_price(region)
    if levels.get("club_member", 0) > 0.5 and floor > levels.get("carbon_price", now_price):
        news = "club price", f"follows the club's minimum price, {floor:.0f} $/t in {year:g}"
    outcome, sentence = news or ("levels set", "sets its policy")
    if "club_member" in levels and round(levels["club_member"]) != _was_member(region, now):
        outcome = "joins the club" if levels["club_member"] > 0.5 else "leaves the club"
        sentence = f"{outcome}, and {sentence}" if news else outcome
    others = {name: level for name, level in levels.items() if name not in _TOLD}
    detail = f"{region.name} {sentence}. "
    if others:
        detail += f"It sets {describe_levels(others, region.instruments).replace('_', ' ')}. "
    detail += decision.reason
    if decision.options:
        detail += f" It weighed {len(decision.options)} options."
    price = levels.get("carbon_price", now_price)
    region.model.log_event("decision", region.name, price, outcome, detail.strip())


_TOLD = ("carbon_price", "club_member")


def _club_price(region: Any) -> tuple[float, float]:
    """The year of the next decision, and the club's price then."""
    model = region.model
    prices = model.dynamics.path(("world", "minimum_price"))
    row = min(int(model.dynamics.time) + model.parameters.planning_interval, len(prices) - 1)
    return model.start_year + row, prices.item(row, 0)


def _was_member(region: Any, now: dict[str, float]) -> int:
    """Before the club's first year, its founders count as members."""
    return round(now["club_member"]) if len(region.decisions) > 1 else round(region.founder)


def _price_news(before: float, after: float | None) -> tuple[str, str] | None:
    if after is None:
        return None
    span = f"its carbon price from {before:.0f} to {after:.0f} $/t"
    if abs(after - before) < max(_NEWS_SHARE * before, _NEWS_DOLLARS):
        return "price kept", f"keeps its carbon price near {after:.0f} $/t"
    if after > before:
        return "price raised", f"raises {span}"
    return (
        ("price repealed", f"slashes {span}")
        if after < before / 2
        else ("price cut", f"cuts {span}")
    )
