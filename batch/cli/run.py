"""`worldearth run`."""

from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from abm.errors import InputError, SolverError, shown, warn
from batch.cli.code_option import CodeOption
from batch.cli.quick_start import collection_paused, painter

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel
    from abm.core.scenario import Scenario
    from abm.core.user_code import UserCode


def run_command(
    model: Annotated[
        str | None,
        typer.Argument(help="world (default), earth, susclime, madiams, bahama or one of --code."),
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
    code: CodeOption = None,
) -> None:
    """Run one model and write its results."""
    pairs = [_split(setting) for setting in settings or []]
    changes: dict[str, object] = dict(pairs)
    if "components" in changes:
        changes["components"] = ",".join(value for key, value in pairs if key == "components")
    if until is not None:
        if "end_year" in changes:
            raise InputError("Give either --until or --set end_year, not both.")
        changes["end_year"] = until
    with painter() as paint:
        with collection_paused():
            from abm.core.user_code import using_code
            from batch.runs.building import build_model
            from batch.runs.folder import new_folder, require_free_folder, write_results
            from batch.runs.replay import compare_when_finished
            from batch.workers.compiling import compile_notice

        with using_code(code) as own, compile_notice():
            with collection_paused():  # this imports the model
                combined = _combine(scenario, model, preset, seed, changes, own)
            if out is not None:
                require_free_folder(out)
            simulation = build_model(combined, own)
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
    if named := simulation.named_code:
        used = [named.model_class, *(f"{part}={name}" for part, name in named.names.items())]
        console.print(f"With {named.record['file']}: {', '.join(filter(None, used))}.")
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
    code: "UserCode | None",
) -> "Scenario":
    """The scenario file, if there is one, overridden by the flags."""
    from abm.core.scenario import Scenario, check_code
    from batch.runs.building import maker_of, without_components
    from batch.runs.maker import Maker

    stored = Scenario.load(path) if path else Scenario()
    try:
        check_code(stored.code, code.record if code else {})
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if model and (meant := stored.model_class or stored.model) and model != meant:
        if not code or Maker(model, code).kind.name != meant:
            raise InputError(f"{path} is a scenario for {shown(meant)}, not {shown(model)}.")
        stored = replace(stored, model_class=model)  # a subclass, on the scenario of its base
    combined = replace(
        stored,
        model=stored.model or model,
        preset=preset or stored.preset,
        seed=stored.seed if seed is None else seed,
        parameters={**stored.parameters, **changes},
    )

    def problem(scenario: Scenario) -> str:
        try:
            maker = maker_of(replace(scenario, model=combined.model), code)
            chosen, known = maker.kind, maker.parameter_class(scenario.parameters)
            if scenario is combined:
                maker.require_known(changes, known.declarations())
            given = without_components(scenario, scenario.parameters, known, maker)
            first: Any = maker.resolve(scenario.preset, given)
            if "components" not in scenario.own_code:
                start_year = getattr(first, "start_year", chosen.start_year)
                chosen.changes_class.plan(first, scenario.changes, start_year)
        except InputError as error:
            return str(error)
        return ""

    if code:  # outside `problem`, so that an error in the file keeps its line
        maker_of(combined, code).parameter_class(combined.parameters)
    if message := problem(combined):
        in_file = path and message == problem(replace(stored, preset=combined.preset))
        raise InputError(f"{path}: {message}" if in_file else message)
    if preset and preset != stored.preset:
        chosen = maker_of(combined, code).kind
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
