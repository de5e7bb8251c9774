"""What a team can choose, in everyday units, and what it sends in a round."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from numbers import Real
from typing import Any, NamedTuple, Self

from abm.errors import InputError, shown, unknown_name

type Json = dict[str, Any]


class Lever(NamedTuple):
    name: str
    label: str
    unit: str
    high: float
    step: float
    #: Earth's instrument, and how many of the lever's units make one of the instrument's.
    instrument: str
    scale: float
    #: Whether a pledge of it counts as a promise to the others.
    pledged: bool
    help: str

    def text(self, level: float) -> str:
        return f"${level:.0f} per tonne" if self.name == "price" else f"{level:.3g} %"


# fmt: off
LEVERS = (
    Lever("price", "Carbon price", "$ per tonne", 500, 5, "carbon_price", 1, True,
          "Makes coal, oil and gas dearer. It is your strongest tool, and voters feel it."),
    Lever("dividend", "Dividend", "% paid back", 100, 5, "dividend", 100, False,
          "Pays what the carbon price brings in back to the people, the same to each."),
    Lever("subsidy", "Clean subsidy", "% of the cost", 80, 5, "clean_subsidy", 100, False,
          "Pays part of every new clean plant. The more are built, the cheaper they get for all."),
    Lever("forests", "Forest protection", "% of what can be done", 100, 5, "forest_protection",
          100, True, "Stops clearing and lets forests grow back. It does most in the tropics."),
    Lever("adaptation", "Adaptation", "% of output", 2, 0.05, "adaptation", 100, False,
          "Dykes, cooling and hardier crops. They lessen your own damage, and nobody else's."),
    Lever("fund", "Climate fund", "% of output", 2, 0.05, "climate_fund", 100, True,
          "What you pay to the poorer blocs. It cuts nothing itself, but it can buy a promise."),
    Lever("club", "Climate club", "", 1, 1, "club_member", 1, True,
          "Members charge at least the club's price, and tax goods from everyone outside."),
)
# fmt: on
LEVER = {lever.name: lever for lever in LEVERS}


def lever_cards() -> list[Json]:
    """What a page needs to draw the levers, the strongest first."""
    wanted = ("name", "label", "unit", "high", "step", "help", "pledged")
    return [
        {key: getattr(lever, key) for key in wanted} | {"low": 0, "switch": lever.name == "club"}
        for lever in (*LEVERS[:2], LEVERS[-1], *LEVERS[2:-1])
    ]


@dataclass(frozen=True)
class SummitPolicy:
    """A decision or a pledge. It is phased in over five years, and then held.

    Args:
        price: Carbon price in $ per tonne of CO2, up to 500.
        dividend: Per cent of its revenue that is paid back per head.
        subsidy: Per cent of the cost of new clean energy that is paid for, up to 80.
        forests: Per cent of what the price leaves undone for forests.
        adaptation: Per cent of output spent on defences, up to 2.
        fund: Per cent of output paid to the poorer blocs, up to 2.
        club: Whether it is in the climate club.
    """

    price: float = 0.0
    dividend: float = 0.0
    subsidy: float = 0.0
    forests: float = 0.0
    adaptation: float = 0.0
    fund: float = 0.0
    club: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.club, bool):
            raise InputError(f"club is {shown(self.club)}, but must be true or false.")
        for lever in LEVERS[:-1]:
            level: Any = getattr(self, lever.name)
            is_number = isinstance(level, Real) and not isinstance(level, bool)
            if not (is_number and 0 <= level <= lever.high):
                raise InputError(
                    f"{lever.label} is {shown(level)}, but must be from 0 to {lever.high:g} "
                    f"({lever.unit})."
                )
            object.__setattr__(self, lever.name, float(level))

    @classmethod
    def from_json(cls, data: Any) -> Self:
        return cls(**checked_keys(data, cls, "policy"))

    def to_json(self) -> Json:
        return asdict(self)

    def levels(self) -> dict[str, float]:
        """As Earth's instruments."""
        return {lever.instrument: getattr(self, lever.name) / lever.scale for lever in LEVERS}

    def check(self, limits: Mapping[str, Any] | None) -> None:
        """Refuse it, with the reason, if it is beyond the `limits` that a lost election has set."""
        if not limits:
            return
        for side, sign, words in (("low", -1, "at least"), ("high", 1, "at most")):
            for name, bound in limits[side].items():
                if sign * (getattr(self, name) - bound) > 0:
                    lever = LEVER[name]
                    rule = f"{lever.label} must be {words} {lever.text(bound)} in this round."
                    if name == "club":
                        rule = f"You must be {'in' if bound else 'outside'} the club in this round."
                    raise InputError(f"{rule} {limits['reason']}")


@dataclass(frozen=True)
class SummitMove:
    """One party's part in a round. Without a `decision` its team keeps the last one."""

    decision: SummitPolicy | None = None
    pledge: SummitPolicy | None = None
    planner: bool = False

    def __post_init__(self) -> None:
        for name in ("decision", "pledge"):
            if not isinstance(given := getattr(self, name), SummitPolicy | None):
                raise InputError(f"{name} is {shown(given)}, not a SummitPolicy.")
        if not isinstance(self.planner, bool):
            raise InputError(f"planner is {shown(self.planner)}, but must be true or false.")
        if self.planner and (self.decision or self.pledge):
            raise InputError("A seat that a planner holds takes no pledge and no decision.")

    @classmethod
    def from_json(cls, data: Any) -> Self:
        given = checked_keys(data, cls, "move")
        for name in ("decision", "pledge"):
            if given.get(name) is not None:
                given[name] = SummitPolicy.from_json(given[name])
        return cls(**given)

    def to_json(self) -> Json:
        return {name: value for name, value in asdict(self).items() if value}


def checked_keys(data: Any, kind: Any, what: str) -> Json:
    if not isinstance(data, Mapping):
        raise InputError(f"A {what} must have names and values, but is {shown(data)}.")
    known = [each.name for each in fields(kind)]
    for key in data:
        if key not in known:
            raise unknown_name(f"part of a {what}", str(key), known)
    return dict(data)
