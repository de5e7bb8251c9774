"""An experiment, checked as a whole, and the runs it consists of."""

import hashlib
from bisect import bisect_right
from collections.abc import Collection, Mapping
from itertools import accumulate
from pathlib import Path
from typing import Any, Self

from abm.core.declarations import series_in
from abm.core.scenario import anchor_paths, flat_change
from abm.core.user_code import UserCode, explained
from abm.errors import InputError, shown
from abm.files.paths import user_path
from abm.files.text import MAX_PUBLISHED_BYTES, read_bytes
from abm.files.toml import read_toml
from batch.runs.maker import BUILT_IN
from batch.sweeps.designs import MAX_RUNS, Design, design_size, parse_axis
from batch.sweeps.job import Job, Run, installed_version
from batch.sweeps.layout import Layout
from batch.sweeps.outcomes import read_outcomes
from batch.sweeps.settings import parse_settings, set_by_scenarios, values_under


class Experiment:
    """Every scenario at every combination of the design is a point; each point runs every seed.

    Runs are numbered in that order, and worked out from their number when they are needed.
    """

    def __init__(
        self, content: Mapping[str, Any], folder: Path = Path(), code: UserCode | None = None
    ) -> None:
        """Check the experiment or raise `InputError`. Table paths are relative to `folder`."""
        self.maker, self.offer, self.settings = parse_settings(content, code)
        self.model, settings = self.maker.kind, self.settings
        #: The tables it reads, by a name that depends on their contents and not on their place.
        self.inputs: dict[str, bytes] = {}
        self._paths: dict[str, str] = {}
        tables = (*settings["scenarios"], *settings["preset_values"].values())
        for values in (settings["parameters"], settings["vary"], *tables):
            for name in values:
                if name.endswith("_file"):
                    values[name] = self._take_in(name, values[name], folder)

        declared = self.offer.declared
        of_world = {n: each for n, each in self.offer.series.items() if "." not in n}
        kept = [*settings["variables"], *settings["vary"], *set_by_scenarios(settings)]
        self.outcomes = read_outcomes(settings["outcomes"], of_world, kept)
        self._read = [name for each in self.outcomes for name in each.variables]
        settings["variables"] = list(dict.fromkeys([*settings["variables"], *self._read]))
        for each in settings["scenarios"]:
            if not isinstance(each.get("changes", []), list):
                raise InputError(f"The changes of {shown(each['name'])} must be a list of tables.")
        design, samples = settings["design"], settings.get("samples", 0)
        axes = {
            name: parse_axis(name, given, declared.get(name), design)
            for name, given in settings["vary"].items()
        }
        self.replicates: int = settings["replicates"]
        self._scenarios = settings["scenarios"] or [{}]
        size = design_size(design, axes, samples)
        #: The number of each scenario's first point, and last that of all points.
        self.starts = [0, *accumulate(each.get("samples", size) for each in self._scenarios)]
        self.n_points = self.starts[-1]
        self.n_runs = self.n_points * self.replicates
        if self.n_runs > MAX_RUNS:
            raise InputError(
                f"The experiment has {self.n_runs:,} runs, more than the limit of {MAX_RUNS:,}."
            )
        self.design = Design(design, axes, samples, settings["seed"])
        self._set_apart = {*set_by_scenarios(settings), *axes}

        columns = ["scenario"] * bool(settings["scenarios"]) + [*set_by_scenarios(settings), *axes]
        kinds: dict[str, str] = {
            name: declared[name].kind if name in declared else "text" for name in columns
        }
        for name, given in settings["vary"].items():
            # A list parameter that is given one number at a time is charted as a number.
            is_single = isinstance(given, dict) or all(type(v) in (int, float) for v in given)
            if kinds[name] == "numbers" and is_single:
                kinds[name] = "number"
        #: By preset: the values of the parameters that some run leaves to it.
        self.left_open: dict[str, dict[str, Any]] = {}
        checksum = self._check_points(kinds, variables_chosen=content.get("variables") is not None)
        self.layout = Layout(
            model=self.model.name,
            preset=settings["preset"],
            parameters=kinds,
            variables=[f"world.{n}" if n in kinds else n for n in settings["variables"]],
            checksum=checksum,
        )
        years, read = frozenset(settings["years"]), dict(self.inputs)
        self.job = Job(self.maker, self.layout, years, read, installed_version())
        for values in self.left_open.values():
            for name, value in values.items():
                if name.endswith("_file"):
                    values[name] = self._take_in(name, value, folder)
                elif isinstance(value, tuple):
                    values[name] = list(value)

    @classmethod
    def load(cls, path: str | Path, code: UserCode | None = None) -> Self:
        path = user_path(path)
        content = read_toml(path)
        try:
            return cls(content, path.parent, code)
        except InputError as error:
            raise InputError(f"{path}: {explained(error) if code else error}") from None

    def point(self, number: int) -> dict[str, Any]:
        """What sets one point apart: its scenario's name, and its place in the design."""
        scenario, combination = self._place(number)
        name = self._scenarios[scenario].get("name")
        return ({"scenario": name} if name else {}) | self.design[combination]

    def run(self, number: int) -> Run:
        point, replicate = divmod(number, self.replicates)
        scenario, combination = self._place(point)
        values = self._scenarios[scenario] | self.design[combination]
        name, preset = values.pop("name", ""), values.pop("preset", self.settings["preset"])
        values = values_under(self.settings, preset) | values
        values.pop("samples", None)
        own_seeds = combination * self.replicates * self.settings["seed_per_draw"]
        seed = self.settings["seed"] + own_seeds + replicate
        changes = (*self.settings["changes"], *values.pop("changes", ()))
        run = Run(number, point, name, preset, values, seed, changes)
        return self._fitted(run, self._scenarios[scenario]) if self.maker.code else run

    def _fitted(self, run: Run, scenario: Mapping[str, Any]) -> Run:
        """A run without a component does without its parameters, but has labels for them."""
        maker, values, owners = self.maker, run.parameters, self.offer.brought_by
        lacking = owners.keys() - maker.parameter_class(values).declarations().keys()
        if "components" not in self.design.axes:  # then no run of the scenario would use them
            lacking -= scenario.keys()
        labels = dict.fromkeys(maker.parts, BUILT_IN) | maker.names_in(values)
        for name in lacking & self._set_apart:
            given = {name: values[name]} if name in values else {}
            labels[name] = getattr(maker.resolve(run.preset, owners[name] | given), name)
        if not lacking:
            return run._replace(labels=labels)
        changes = (_without(lacking, flat_change(each)) for each in run.changes)
        return run._replace(
            parameters=_without(lacking, values),
            changes=tuple(each for each in changes if each != {"year": each.get("year")}),
            labels=labels,
        )

    def _place(self, point: int) -> tuple[int, int]:
        """The numbers of its scenario and of its combination."""
        scenario = bisect_right(self.starts, point) - 1
        return scenario, point - self.starts[scenario]

    def _take_in(self, parameter: str, given: Any, folder: Path) -> Any:
        if isinstance(given, list):
            return [self._take_in(parameter, each, folder) for each in given]
        if not isinstance(given, str) or not given:
            return given
        path = anchor_paths({parameter: given}, folder)[parameter]
        content = read_bytes(path, MAX_PUBLISHED_BYTES)
        name = f"inputs/{hashlib.sha256(content).hexdigest()[:12]}/{Path(path).name}"
        self.inputs[name], self._paths[name] = content, path
        return name

    def _check_points(self, kinds: dict[str, str], variables_chosen: bool) -> str:
        """Check the parameters of every point, its tables and the years; return their checksum.

        In `kinds`, a path that is a plain number at every point becomes a number.
        """
        digest = hashlib.sha256()
        tried: set[tuple[Any, ...]] = set() if self.maker.code else {()}
        first_years, last_year = set(), 0
        levels = {name for name, kind in kinds.items() if kind == "path"}
        cases: dict[tuple[str, ...], dict[str, Any]] = {}
        for point in range(self.n_points):
            run = self.run(point * self.replicates)
            try:
                resolved: Any = self.maker.resolve(run.preset, run.parameters)
                first_year = getattr(resolved, "start_year", self.model.start_year)
                for stage in self.model.changes_class.plan(resolved, run.changes, first_year):
                    if stage.year >= resolved.end_year:
                        raise InputError(
                            f"The change in {stage.year} would have no effect, as the run ends in "
                            f"{resolved.end_year}."
                        )
                files = {n: v for n, v in run.parameters.items() if n.endswith("_file") and v}
                parts = [run.labels[part] for part in self.maker.parts]
                if (brought := (*files.items(), *parts)) not in tried:
                    paths = {name: self._paths[stored] for name, stored in files.items()}
                    built = run._replace(parameters=run.parameters | paths, changes=())
                    self._keep_recorded(built.model(self.maker), variables_chosen, bool(files))
                    tried.add(brought)
            except InputError as error:
                place = ", ".join(f"{n} = {shown(v)}" for n, v in self.point(point).items())
                what = explained(error) if self.maker.code else str(error)
                raise InputError(f"{what} (At {place}.)" if place else what) from None
            levels = {name for name in levels if isinstance(run.label(name, resolved), float)}
            if (case := (run.preset, run.scenario, *parts)) not in cases:
                cases[case] = _without(run.parameters, dict(resolved))
            first_years.add(first_year)
            last_year = max(last_year, resolved.end_year)
            varied = [run.label(name, resolved) for name in self.design.axes]
            digest.update(repr(varied).encode())
        self._note_left_open(cases)
        kinds.update(dict.fromkeys(levels, "number"))
        recorded = range(min(first_years), last_year + 1, self.model.years_per_step)
        for year in self.settings["years"]:
            if year not in recorded:
                every = f", every {recorded.step} years" if recorded.step > 1 else ""
                span = f"from {recorded[0]} to {recorded[-1]}{every}"
                raise InputError(f"years has {year}, but the runs go {span}.")
        for outcome in self.outcomes:
            outcome.check_years(self.settings["years"] or recorded, not self.settings["years"])
        return digest.hexdigest()[:16]

    def _note_left_open(self, cases: Mapping[tuple[str, ...], dict[str, Any]]) -> None:
        """Unless values could mean something else once they are given: a subclass's `__init__` may
        have defaults of its own, and a model may choose one by which others are named.
        """
        found: dict[str, dict[str, Any]] = {}
        for (preset, *_), values in cases.items():
            known = found.setdefault(preset, {})
            if any(known.setdefault(name, value) != value for name, value in values.items()):
                return
        if not self.maker.has_own_init:
            self.left_open = found

    def _keep_recorded(self, built: Any, variables_chosen: bool, has_tables: bool) -> None:
        """Columns come and go with a user's parts, and with a table that replaces a component."""
        variables, recorded = self.settings["variables"], series_in(built.variables)
        which = "a run on these tables" if has_tables else "this run"
        if unread := [name for name in self._read if name not in recorded]:
            raise InputError(f"An outcome reads {unread[0]}, which {which} lacks.")
        if variables_chosen and (missing := [name for name in variables if name not in recorded]):
            raise InputError(f"variables has {missing[0]}, which {which} lacks.")
        variables[:] = [name for name in variables if name in recorded]


def _without(names: Collection[str], values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: each for name, each in values.items() if name not in names}
