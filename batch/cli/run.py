"""`worldearth run`."""

from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from abm.errors import InputError, SolverError, shown, warn
from batch.cli.quick_start import collection_paused, painter

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel
    from abm.core.scenario import Scenario


def run_command(
    model: Annotated[
        str | None, typer.Argument(help="world (default), earth, susclime, madiams or bahama.")
    ] = None,
    preset: Annotated[str | None, typer.Option(help="See `worldearth list MODEL`.")] = None,
    scenario: Annotated[
        Path | None, typer.Option(help="A scenario file, such as an earlier run.toml.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a parameter; may be repeated."),
    ] = None,
    seed: Annotated[int | None, typer.Option(help="Drawn and recorded if not given.")] = None,
    until: Annotated[int | None, typer.Option(metavar="YEAR", help="The last year.")] = None,
    out: Annotated[
        Path | None, typer.Option(help="A new or empty folder. Default: results/MODEL-N.")
    ] = None,
) -> None:
    """Run one model and write its results."""
    changes: dict[str, object] = dict(_split(setting) for setting in settings or [])
    if until is not None:
        if "end_year" in changes:
            raise InputError("Give either --until or --set end_year, not both.")
        changes["end_year"] = until
    with painter() as paint:
        with collection_paused():
            from batch.runs.building import build_model
            from batch.runs.folder import new_folder, require_free_folder, write_results
            from batch.runs.replay import compare_when_finished
            from batch.workers.compiling import compile_notice

            combined = _combine(scenario, model, preset, seed, changes)
        if out is not None:
            require_free_folder(out)
        with compile_notice():
            simulation = build_model(combined)
            if scenario:
                compare_when_finished(simulation, scenario)
            simulation.run_model()
        if out is None:
            numbered = (Path("results", f"{simulation.name}-{number}") for number in count(1))
            out = next(folder for folder in numbered if not folder.exists())
        with new_folder(out) as staging:
            write_results(simulation, staging, paint)
    _print_summary(simulation, out)
    if simulation.failed:
        raise SolverError(simulation.stop_reason)


def _print_summary(simulation: "ScenarioModel[Any]", out: Path) -> None:
    from rich.console import Console

    from batch.runs.summary import summary_tables, summary_title

    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    console.print(summary_title(simulation), style="bold")
    for position, table in enumerate(summary_tables(simulation)):
        if position:
            console.print()
        console.print(table)
    for note in simulation.notes():
        console.print(note)
    if simulation.stop_reason and not simulation.failed:
        console.print(simulation.stop_reason)
    console.print(f"Results are in {out}")


def _split(setting: str) -> tuple[str, str]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"--set {shown(setting)} must have the form KEY=VALUE.")
    return key.strip(), value


def _combine(
    path: Path | None,
    model: str | None,
    preset: str | None,
    seed: int | None,
    changes: dict[str, object],
) -> "Scenario":
    """The scenario file, if there is one, overridden by the flags."""
    from abm.core.registry import DEFAULT_MODEL, model_class
    from abm.core.scenario import Scenario
    from batch.runs.building import without_components

    stored = Scenario.load(path) if path else Scenario()
    if model and stored.model and model != stored.model:
        raise InputError(f"{path} is a scenario for {shown(stored.model)}, not {shown(model)}.")
    combined = replace(
        stored,
        model=model or stored.model or DEFAULT_MODEL,
        preset=preset or stored.preset,
        seed=stored.seed if seed is None else seed,
        parameters={**stored.parameters, **changes},
    )

    def problem(scenario: Scenario) -> str:
        try:
            chosen = model_class(scenario.model or model or DEFAULT_MODEL)
            given = without_components(scenario, chosen.parameter_class)
            first: Any = chosen.resolve(scenario.preset, given)
            if "components" not in scenario.own_code:
                start_year = getattr(first, "start_year", chosen.start_year)
                chosen.changes_class.plan(first, scenario.changes, start_year)
        except InputError as error:
            return str(error)
        return ""

    if message := problem(combined):
        in_file = path and message == problem(replace(stored, preset=combined.preset))
        raise InputError(f"{path}: {message}" if in_file else message)
    if preset and preset != stored.preset:
        chosen = model_class(combined.model or DEFAULT_MODEL)
        if chosen.parameter_class.declarations().keys() <= stored.parameters.keys():
            raise InputError(f"{path} sets every parameter, so --preset would have no effect.")
        differing = _differences(chosen, preset, stored.preset)
        if differing and differing <= stored.parameters.keys():
            warn(f"--preset has no effect: {path} sets every parameter that it would change.")
    return combined


def _differences(model: Any, preset: str, other: str | None) -> set[str]:
    """The parameters in which two presets differ."""
    first, second = (model.resolve(each, {}) for each in (preset, other))
    return {name for name, value in first if value != getattr(second, name)}
