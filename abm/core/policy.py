"""Regions and the one interface of their policy agents: look at the state, return a decision."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, ClassVar

import mesa

from abm.core.attributes import Watched
from abm.errors import InputError, shown, unknown_name
from submodels.engine.component import Instrument as Instrument


@dataclass(frozen=True)
class Option:
    """Instrument levels that a planner weighed, and the objective it expected from them."""

    levels: Mapping[str, float]
    objective: float


@dataclass(frozen=True)
class Decision:
    """Levels by instrument name, with the grounds for them if the agent has any."""

    levels: Mapping[str, float]
    reason: str = ""
    options: Sequence[Option] = ()


class Region(mesa.Agent, Watched):
    """A part of the world with one government. Each model adds its own stocks and flows."""

    instruments: Sequence[Instrument]
    policy_agent: "PolicyAgent"

    def __init__(self, model: Any, name: str) -> None:
        super().__init__(model)
        self.name = name
        self.decisions: dict[float, Decision] = {}

    def consult(self) -> Decision:
        """Ask the policy agent, check its answer, and keep it in `decisions` under the year."""
        who = f"{type(self.policy_agent).__name__} of {self.name} in {self.model.year:g}"
        decision = self.policy_agent.decide()
        if isinstance(decision, Mapping):
            decision = Decision(decision)
        if not isinstance(decision, Decision):
            raise InputError(f"{who} returned {shown(decision)}, not a Decision or a dict.")
        try:
            self.check_levels(decision.levels)
        except InputError as error:
            raise InputError(f"{who}: {error}") from None
        self.decisions[self.model.year] = decision
        return decision

    def check_levels(self, levels: Mapping[str, float]) -> None:
        """Refuse an unknown instrument or a level outside its range."""
        instruments = {instrument.name: instrument for instrument in self.instruments}
        for name, level in levels.items():
            if name not in instruments:
                raise unknown_name("instrument", name, instruments)
            low, high = instruments[name].low, instruments[name].high
            if not isinstance(level, Real) or not low <= float(level) <= high:
                raise InputError(f"{name} is {shown(level)}, but must be from {low:g} to {high:g}.")


class PolicyAgent(mesa.Agent, Watched):
    """The government of one region. Subclass it and write `decide`.

    The first decision may be asked for while the model is built, before any row is recorded.
    """

    #: The command name of the only model it can govern in; empty for any.
    model_name: ClassVar[str] = ""

    def __init__(self, model: Any, region: Any) -> None:
        if self.model_name not in ("", model.name):
            raise InputError(
                f"{type(self).__name__} is for the {self.model_name} model, not {model.name}."
            )
        super().__init__(model)
        self.region = region

    def decide(self) -> Decision | Mapping[str, float]:
        """Look at `self.region` and `self.model`; return levels for `self.region.instruments`."""
        raise NotImplementedError(f"{type(self).__name__} needs a decide() method.")


class HumanPlayer(PolicyAgent):
    """Carries out whatever a person last chose."""

    def __init__(self, model: Any, region: Any) -> None:
        super().__init__(model, region)
        self.levels: dict[str, float] = {}

    def choose(self, **levels: float) -> None:
        """Set the levels for the coming decisions."""
        self.region.check_levels(levels)
        self.levels |= levels

    def decide(self) -> Decision:
        return Decision(dict(self.levels), "The player's choice.")


#: One class for every region, or classes by region name, or `None` for the model's own.
type PolicyAgentClasses = type[PolicyAgent] | Mapping[str, type[PolicyAgent]] | None


def appoint_policy_agents(
    regions: Sequence[Region], classes: PolicyAgentClasses, default: type[PolicyAgent]
) -> None:
    """Give each region its policy agent."""
    names = [region.name for region in regions]
    chosen = classes if isinstance(classes, Mapping) else dict.fromkeys(names, classes or default)
    for name, agent_class in chosen.items():
        if name not in names:
            raise unknown_name("region", name, names)
        if not (isinstance(agent_class, type) and issubclass(agent_class, PolicyAgent)):
            raise InputError(
                f"policy_agent_class is {shown(agent_class)}, not a PolicyAgent class."
            )
    for region in regions:
        region.policy_agent = chosen.get(region.name, default)(region.model, region)
