"""`worldearth list`."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from abm.core.registry import MODEL_CLASS_NAMES, model_class
from batch.cli.code_option import CodeOption

if TYPE_CHECKING:
    from abm.core.declarations import Declaration, Variable
    from abm.core.model import ScenarioModel
    from batch.runs.maker import Maker


def list_command(
    model: Annotated[str | None, typer.Argument(help="Show this model in full.")] = None,
    code: CodeOption = None,
) -> None:
    """Show the models and their presets, or one model's parameters and variables too."""
    from abm.core.model import ScenarioModel
    from abm.core.user_code import using_code
    from batch.runs.maker import Maker

    with using_code(code) as own:
        if model:
            _print_in_full(Maker(model, own))
            return
        if own is None:
            for name in MODEL_CLASS_NAMES:
                _print_presets(name, Maker(name).kind)
        else:
            typer.secho(f"In {own.path.name}", bold=True)
            lines = [
                f"  {name}, a model built on {kind.name}{_purpose(kind)}"
                for name, kind in own.kinds_of(ScenarioModel).items()
            ]
            lines += _parts([Maker(name, own) for name in MODEL_CLASS_NAMES])
            typer.echo("\n".join(lines or ["  no model, agent, component or network"]) + "\n")
    typer.echo(
        "For parameters and variables: worldearth list MODEL" + f" --code {code}" * bool(code)
    )


def _parts(makers: Sequence["Maker"]) -> list[str]:
    """A line for each setting that would name a part of the file, with the models that take it."""
    takers: dict[tuple[str, str], list[str]] = {}
    for maker in makers:
        for part, named in maker.choices().items():
            for name, each in named.items():
                takers.setdefault((f"{part}={name}", _purpose(each)), []).append(str(maker.model))
    return [
        f"  --set {setting}, for {' or '.join(models)}{purpose}"
        for (setting, purpose), models in takers.items()
    ]


def _purpose(defined: Any) -> str:
    """The first line of its own docstring."""
    first = (defined.__doc__ or "").strip().partition("\n")[0]
    return first and f": {first}"


def _print_in_full(maker: "Maker") -> None:
    kind, outline = maker.kind, maker.outline({}) if maker.own_model else None
    _print_presets(str(maker.model), kind)
    declared = (outline or kind).parameter_class.declarations()
    preset = outline.preset if outline else kind.default_preset
    typer.secho(f"Parameters, with their values in {preset}", bold=True)
    _print_parameters(declared, outline.values if outline else dict(kind.resolve(None, {})))
    _print_variables((outline or kind).variables)
    if maker.code and (lines := _parts([maker])):
        typer.secho(f"\nIn {maker.code.path.name}", bold=True)
        typer.echo("\n".join(lines))
    for name, component in maker.choices().get("components", {}).items():
        base = model_class(kind.name)  # a subclass may have this component already
        brought = base.parameter_class_for({"components": [component]}).declarations()
        if more := {n: each for n, each in brought.items() if n not in declared}:
            typer.secho(f"\nParameters with components={name}", bold=True)
            _print_parameters(more, {n: each.default for n, each in more.items()})


def _print_presets(title: str, model: "type[ScenarioModel[Any]]") -> None:
    typer.secho(f"{title}: {model.title}", bold=True)
    width = max(map(len, model.presets()))
    for name, preset in model.presets().items():
        default = " (default)" if name == model.default_preset else ""
        typer.echo(f"  {name:{width}}  {preset.description}{default}")
    typer.echo()


def _print_parameters(declarations: Mapping[str, "Declaration"], values: Mapping[str, Any]) -> None:
    from abm.core.declarations import value_text

    for name, declared in declarations.items():
        typer.echo(f"  {name} = {value_text(values[name])} {declared.unit}".rstrip())
        typer.echo(f"      {declared.meaning.rstrip('.')}. Allowed: {declared.allowed}.")


def _print_variables(tables: Mapping[str, Sequence["Variable"]]) -> None:
    for table, variables in tables.items():
        typer.secho(f"\nVariables in {table}.csv", bold=True)
        for variable in variables:
            unit = f" ({variable.unit})" if variable.unit else ""
            typer.echo(f"  {variable.name}{unit}: {variable.meaning}")
