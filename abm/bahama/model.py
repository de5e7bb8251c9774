"""Ada-BaHaMa as a Mesa model: solve the game, then play the strategies forward."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from abm.bahama import variables
from abm.bahama.agents import BahamaRegion, Defector, PlanFollower
from abm.bahama.parameters import START_YEAR, BahamaParameters
from abm.bahama.setting import build_setting, region_columns
from abm.core.changes import Changes
from abm.core.model import Report, ScenarioModel
from abm.core.policy import PolicyAgentClasses, appoint_policy_agents
from abm.errors import InputError, SolverError, unknown_name, warn
from submodels.bahama import economy, game
from submodels.bahama.control import NoOptimumError
from submodels.bahama.formulation import Plan
from submodels.decision.cobweb import CobwebError


class _NoChanges(Changes):
    @classmethod
    def why_fixed(cls, parameters: Any, name: str) -> str:
        return "the game is solved for all periods at once, when the model is built"


class BahamaModel(ScenarioModel[BahamaParameters]):
    """Regions that mitigate and adapt, together (Pareto) or each for itself (Nash).

    Building the model solves the game, or raises `SolverError`. Each step is ten years.
    `policy_agent_class` is one class, or classes by region name, to play instead of the solution.
    """

    name = "bahama"
    title = "Ada-BaHaMa"
    parameter_class = BahamaParameters
    default_preset = "p-co"
    variables = {"world": variables.WORLD, "regions": variables.REGIONS}  # noqa: RUF012
    headlines = (
        ("world", "concentration_ppm"),
        ("regions", "emissions"),
        ("regions", "net_damage_percent"),
        ("regions", "dirty_capital"),
        ("regions", "clean_capital"),
        ("regions", "adaptation_capital"),
    )
    start_year = START_YEAR
    changes_class = _NoChanges
    years_per_step = economy.PERIOD_YEARS

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        policy_agent_class: PolicyAgentClasses = None,
        **parameters: Any,
    ) -> None:
        super().__init__(preset=preset, rng=rng, **parameters)
        table = (
            self.read_table("regions_file", region_columns())
            if self.parameters.regions_file
            else None
        )
        setting = build_setting(self.parameters, table)
        if table and not self.own_code:
            replaced = sorted(table.columns.keys() - {"name", *self.parameters.idle()})
            self.warn_of_idle(dict.fromkeys(replaced, "a regions_file without that column"))
        if beyond := (self.end_year - self.start_year) % self.years_per_step:
            warn(
                f"end_year is {self.end_year}, but periods start every {self.years_per_step} years "
                f"from {self.start_year}, so the last row is that of {self.end_year - beyond}."
            )
        for name in self.parameters.defectors:
            if name not in setting.names:
                raise unknown_name("region in defectors", name, setting.names)
        self.game = setting.game
        with _solver_errors(f"No {self.parameters.solution.capitalize()} solution was found"):
            if self.parameters.solution == "nash":
                self.solution = game.nash(self.game, self.parameters.max_rounds)
            else:
                self.solution = game.pareto(self.game, setting.weights)
            baseline = game.baseline(self.game) if self.parameters.damages else self.solution

        self.carbon: float = self.game.atmosphere.initial_carbon
        parts = setting.names, self.game.regions, self.solution.plans, baseline.plans
        self.regions = [BahamaRegion(self, *own) for own in zip(*parts, strict=True)]
        self._appoint(policy_agent_class)
        for name, gain in zip(setting.names, self.solution.gains, strict=False):
            detail = "Most it could gain alone, in % of consumption"
            self.log_event("nash_check", name, gain, "passed", detail)
        if problem := self._play_period():
            raise InputError(f"In {self.year}, {problem}")
        self.record()

    @property
    def period(self) -> int:
        """Index of the present period in the plans."""
        return int(self.year - self.start_year) // self.years_per_step

    def best_reply(self, region: BahamaRegion) -> Plan:
        """The best plan for one region if all the others keep to the solution."""
        with _solver_errors(f"No best reply was found for {region.name}"):
            return game.best_reply(self.game, self.regions.index(region), self.solution.plans)

    def advance(self) -> None:
        if not self.running:
            return
        self._begin_advance(whole_step=True)
        emissions = sum(region.choices.emissions for region in self.regions)
        self.carbon = economy.next_carbon(self.game.atmosphere, self.carbon, emissions)
        for region in self.regions:
            region.accumulate()
        if problem := self._play_period():
            self.stop(problem)

    def report(self) -> Report:
        rows = [region.report() for region in self.regions]
        regions = {each.name: [row[each.name] for row in rows] for each in variables.REGIONS}
        world = {
            "year": self.year,
            "concentration_ppm": self.carbon / economy.GTC_PER_PPM,
            "atmospheric_carbon": self.carbon,
            **{each.name: sum(regions[each.name]) for each in variables.SUMMED},
        }
        return {"world": world, "regions": regions}

    def notes(self) -> list[str]:
        notes = []
        if gains := self.solution.gains:
            notes.append(
                f"Nash check: the cobweb settled in {self.solution.rounds} rounds. The most a "
                f"region could gain alone, searching from {len(game.GUESSES)} starts, is "
                f"{max(gains):.2g} % of its consumption (limit {game.NASH_GAIN_LIMIT:g} %)."
            )
        if defectors := [region.name for region in self.regions if not region.kept_to_plan]:
            changes = [f"{each.name} {each.change_against_plan():+.3f} %" for each in self.regions]
            notes.append(
                f"Left the plan: {', '.join(defectors)}. Welfare so far against the plan, as a "
                f"lasting change of consumption: {', '.join(changes)}."
            )
        return notes

    def _appoint(self, classes: PolicyAgentClasses) -> None:
        """A class given for a region by name comes first, then `defectors`, then the rest."""
        by_name = dict.fromkeys(self.parameters.defectors, Defector)
        if isinstance(classes, Mapping):
            appoint_policy_agents(self.regions, {**by_name, **classes}, PlanFollower)
        else:
            everyone = {region.name: classes or PlanFollower for region in self.regions}
            appoint_policy_agents(self.regions, {**everyone, **by_name}, PlanFollower)

    def _play_period(self) -> str:
        """Let every region decide, produce and consume, or say why one cannot."""
        for region in self.regions:
            region.produce()
        for region in self.regions:
            accounts = region.accounts
            if not accounts.consumption > 0:
                return (
                    f"{region.name} has nothing left to consume: after damage of "
                    f"{100 * accounts.damage:.3g} % and the cost of energy its output is "
                    f"{accounts.output:.4g}, and it invests "
                    f"{sum(region.choices.investments):.4g} trillion $/yr."
                )
        for region in self.regions:
            region.consume()
        return ""


@contextmanager
def _solver_errors(what: str) -> Iterator[None]:
    try:
        yield
    except CobwebError as error:
        raise SolverError(f"{what}. {error}") from None
    except NoOptimumError as error:
        raise SolverError(
            f"{what}: {error} from every start. A region may be unable to pay for its "
            "initial_emissions, or to stay below catastrophic_carbon."
        ) from None
