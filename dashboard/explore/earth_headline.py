"""A run of Earth in a few sentences, for the headline of Explore."""

from dashboard.shell.runs import Run
from dashboard.widgets.wording import dollars

_NO_BREAK = "\N{NO-BREAK SPACE}"


def notes(run: Run) -> list[str]:
    told = (tell(run) for tell in (_hindcast, _limits, _prices, _club, _costs))
    return [_with_units_joined(sentence) for sentence in told if sentence]


def _with_units_joined(text: str) -> str:
    for unit in ("°C", "$", "%"):
        text = text.replace(f" {unit}", _NO_BREAK + unit)
    return text


def _hindcast(run: Run) -> str:
    start = run.setup.start_year
    if start == run.setup.declarations["start_year"].default:
        return ""
    return f"Both runs start from the world of {start}, with its policies, to test the model."


def _limits(run: Run) -> str:
    warming = run.series("warming")
    peak, end = warming.max(), warming.index[-1]

    def stays_under(limit: float) -> str:
        just = " just" * int(round(peak, 1) == limit)  # or the figure above would contradict it
        return f"stays{just} under {limit:g} °C" + f" until {end:.0f}" * int(end < 2100)

    if peak <= 1.5:
        return f"It {stays_under(1.5)}."
    second = f"and 2 °C in {(warming > 2).idxmax():.0f}" if peak > 2 else f"but {stays_under(2)}"
    told = f"It passes 1.5 °C in {(warming > 1.5).idxmax():.0f}, {second}."
    if round(peak, 1) > round(warming.iloc[-1], 1):
        told += f" It peaks at {peak:.1f} °C in {warming.idxmax():.0f}."
    return told


def _prices(run: Run) -> str:
    prices, events = run.series("carbon_price"), run.tables["events"]
    year = min(2050, prices.index[-1])
    told = f"A tonne of CO₂ costs {dollars(prices[year])} $ in {year:.0f}, on average."
    cuts = events[events["outcome"].isin(("price cut", "price repealed"))]
    if count := cuts["name"].nunique():
        who = "One government cuts its" if count == 1 else f"{count} governments cut their"
        told += f" {who} price along the way."
    return told


def _club(run: Run) -> str:
    events, share = run.tables["events"], run.last("club_share")
    left = events["year"][events["outcome"] == "leaves the club"]
    if share > 0.995:
        return "The climate club holds, with everyone in it."
    if share > 0.005:
        return f"The climate club holds, with {100 * share:.0f} % of the world's output."
    return f"By {left.max():.0f} all have left the climate club." if len(left) else ""


def _costs(run: Run) -> str:
    damage, cost = (100 * run.last(name) for name in ("damage_share", "policy_cost_share"))
    policy = f"{'costs' if cost > -0.05 else 'adds'} {abs(cost):.1f} %"
    return f"In the end, damage takes {damage:.1f} % of output, and climate policy {policy}."
