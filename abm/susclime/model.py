"""SUSCLIME (Roorda 2008) as a Mesa model."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from mesa.time import Schedule

from abm.core.model import Report, ScenarioModel
from abm.core.policy import Decision, PolicyAgentClasses, appoint_policy_agents
from abm.susclime.agents import FixedLevelsAgent, SusclimePlanner
from abm.susclime.changes import SusclimeChanges
from abm.susclime.idle import idle_parameters
from abm.susclime.parameters import SusclimeParameters
from abm.susclime.recorder import PackedRecorder
from abm.susclime.region import SusclimeRegion
from abm.susclime.roster import REGIONAL_PARAMETERS, read_roster
from abm.susclime.variables import VARIABLES
from submodels.susclime.curves import tabulate_curves
from submodels.susclime.dynamics import COLLAPSE, advance_year, enact_targets, start
from submodels.susclime.state import RULES, WORLD, empty_state


class SusclimeModel(ScenarioModel[SusclimeParameters]):
    """Regions under one climate, each governed by a policy agent.

    `policy_agent_class` is one class for all regions, or classes by region name. The others get a
    `SusclimePlanner`, or a `FixedLevelsAgent` where the parameter `agent` is "none".
    """

    name = "susclime"
    title = "SUSCLIME (Roorda 2008)"
    parameter_class = SusclimeParameters
    default_preset = "exp-1"
    variables = VARIABLES
    headlines = (
        ("regions", "consumption"),
        ("regions", "emissions"),
        ("world", "warming"),
        ("world", "renewable_share"),
        ("regions", "subsidy"),
        ("regions", "tax"),
    )
    start_year = 1990
    recorder_class = PackedRecorder
    changes_class = SusclimeChanges
    datacollector: PackedRecorder

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        policy_agent_class: PolicyAgentClasses = None,
        **parameters: Any,
    ) -> None:
        super().__init__(preset=preset, rng=rng, **parameters)
        given = self.parameters
        roster = read_roster(self)
        if given.regions_file and not self.own_code:
            self._warn_of_idle_with([entry.parameters for entry in roster])
        self.rules = np.array([tuple(getattr(given, name) for name in RULES.names or ())], RULES)
        self.curves = self._tabulated_curves()
        self.state = empty_state(len(roster), given.trade)
        self.regions = [SusclimeRegion(self, index, *entry) for index, entry in enumerate(roster)]
        start(*self.state, self.rules, self.curves)

        if policy_agent_class is None or isinstance(policy_agent_class, Mapping):
            planned = [each.name for each in self.regions if each.parameters.agent != "none"]
            policy_agent_class = {
                **dict.fromkeys(planned, SusclimePlanner),
                **(policy_agent_class or {}),
            }
        appoint_policy_agents(self.regions, policy_agent_class, FixedLevelsAgent)
        # In mid-year, so that a player sees the year's figures before the step that decides.
        self.schedule_recurring(
            self.hold_planning_round, Schedule(interval=given.decision_interval, start=0.5)
        )
        self.datacollector.names = [region.name for region in self.regions]
        self.record()

    def _tabulated_curves(self) -> Any:
        given = self.parameters
        return tabulate_curves(given.capital_curve, given.welfare_curve, given.shortage_curve)

    def take_rules(self, names: Collection[str]) -> None:
        """Pass the present values of these parameters on to the compiled equations."""
        for name in names:
            if name in (RULES.names or ()):
                self.rules[name] = getattr(self.parameters, name)
            elif name.endswith("_curve"):
                self.curves = self._tabulated_curves()

    def _warn_of_idle_with(self, regions: Sequence[SusclimeParameters]) -> None:
        """What turns out to be idle once the rows of `regions_file` are known."""
        given = self.parameters
        idle = idle_parameters(given, regions)
        for name in REGIONAL_PARAMETERS:
            if all(getattr(own, name) != getattr(given, name) for own in regions):
                idle[name] = "a region for which regions_file does not set it"
        told = given.idle()
        self.warn_of_idle({name: need for name, need in idle.items() if name not in told})

    @property
    def year(self) -> int:
        """The calendar year: stocks move only once a year."""
        return self.start_year + self.steps

    @property
    def target_year(self) -> int:
        """The year in which the levels now due for decision, or being phased in, are reached."""
        return self.year + int(self.state.worlds["years_to_target"][0])

    def hold_planning_round(self) -> None:
        """Decide the levels for the next round's year; those in between are interpolated."""
        if self.year == self.start_year:
            self._open()
        self._consult_regions()

    def _open(self) -> None:
        """The levels of the first year need a decision of their own, in force at once."""
        self._consult_regions()
        enact_targets(self.state.regions, self.state.worlds, self.rules)
        self.state.worlds["years_to_target"][0] = self.parameters.decision_interval
        for region in self.regions:
            region.opening_decision = region.decisions[self.year]
        # The first row was taken before there was a policy to shape its investments.
        self.datacollector.pack(self.year, self.state.regions)

    def _consult_regions(self) -> None:
        """All decide before any announces, so the order of the regions does not matter."""
        decisions = [region.consult() for region in self.regions]
        for region, decision in zip(self.regions, decisions, strict=True):
            region.aim_for(decision.levels)
            if type(region.policy_agent) is not FixedLevelsAgent:
                self._log(region, decision)

    def _log(self, region: SusclimeRegion, decision: Decision) -> None:
        outcome = f"subsidy {region.subsidy_target:.0%}, tax {region.tax_target:.0%}"
        detail = f"The value is the year these levels are reached. {decision.reason}".rstrip()
        self.log_event("decision", region.name, self.target_year, outcome, detail)

    def watched_state(self) -> Mapping[str, object]:
        regions, worlds, boxes, contracts = self.state
        return {
            "state of a region": regions.tobytes(),
            "state of the world": worlds.tobytes() + boxes.tobytes() + contracts.tobytes(),
            "rules": self.rules.tobytes() + self.curves.tobytes(),
        }

    def advance(self) -> None:
        self._begin_advance(whole_step=True)
        if not advance_year(*self.state, self.rules, self.curves):
            ruined = min(self.regions, key=lambda region: min(region.consumption, region.output))
            self.stop(
                f"the economy of {ruined.name} collapsed, with no output or consumption below "
                f"{COLLAPSE:g} goods per person."
            )
        elif (self.year - self.start_year) % self.parameters.decision_interval == 0:
            self.state.worlds["years_to_target"][0] = self.parameters.decision_interval

    def report(self) -> Report:
        """The world's row. Those of the regions go to the recorder packed."""
        values = zip(WORLD.names or (), self.state.worlds.item(), strict=True)
        return {"world": dict(values, year=self.year)}

    def record(self) -> None:
        with self.datacollector.lock:
            self.datacollector.pack(self.year, self.state.regions)
            super().record()

    def notes(self) -> list[str]:
        """When each resource ran out, and whether each ceiling was kept."""
        notes = []
        if self.parameters.regions_file:
            notes.append("regions_file replaces region, and each parameter it has a column for.")
        table = self.datacollector.get_table_dataframe("regions")
        for region in self.regions:
            rows, given = table[table["name"] == region.name], region.parameters
            empty = rows["year"][rows["fossil_remaining"] == 0]
            if len(empty):
                notes.append(f"{region.name}: the fossil resource ran out in {empty.min() - 1}.")
            most = rows["emissions"][rows["year"] >= given.ceiling_year].max()
            if most > given.emissions_ceiling:
                notes.append(
                    f"{region.name}: emissions reached {most:.4g} GtC/yr, above the ceiling of "
                    f"{given.emissions_ceiling:g} from {given.ceiling_year}."
                )
        return notes
