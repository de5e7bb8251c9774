"""Numbers as the agents and the news say them."""

import inspect
import textwrap
from typing import Any


def percent(share: float, decimals: int = 0) -> str:
    return f"{100 * share:z.{decimals}f}\N{NO-BREAK SPACE}%"


def dollars(price: float) -> str:
    """Whole dollars, but for sums so small that they would all read alike."""
    return f"{price:z,.{0 if abs(price) >= 9.95 or not price else 1 if abs(price) >= 0.95 else 2}f}"


def signed(number: float, form: str = ".2f") -> str:
    return f"{number:+z{form}}".replace("-", "−")


def people(count: float) -> str:
    if count < 1e6:
        return f"{count:,.0f}"
    return f"{count / 1e9:.2f} billion" if count >= 1e9 else f"{count / 1e6:.3g} million"


def how_often(rate: float) -> str:
    """From a rate per year."""
    if rate < 1e-3:
        return "almost never" if rate else "never"
    if rate == 1:
        return "once a year"
    return f"{rate:.3g} times a year" if rate > 0.6 else f"about every {1 / rate:.0f} years"


def source(*methods: Any) -> str:
    return "\n".join(textwrap.dedent(inspect.getsource(method)) for method in methods)
