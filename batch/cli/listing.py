"""`worldearth list`."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from abm.core.registry import MODEL_CLASS_NAMES, model_class

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel


def list_command(
    model: Annotated[str | None, typer.Argument(help="Show this model in full.")] = None,
) -> None:
    """Show the models and their presets, or one model's parameters and variables too."""
    for name in [model] if model else MODEL_CLASS_NAMES:
        chosen = model_class(name)
        typer.secho(f"{name}: {chosen.title}", bold=True)
        _print_presets(chosen)
        if model:
            _print_parameters(chosen)
            _print_variables(chosen)
    if not model:
        typer.echo("For parameters and variables: worldearth list MODEL")


def _print_presets(model: "type[ScenarioModel[Any]]") -> None:
    width = max(map(len, model.presets()))
    for name, preset in model.presets().items():
        default = " (default)" if name == model.default_preset else ""
        typer.echo(f"  {name:{width}}  {preset.description}{default}")
    typer.echo()


def _print_parameters(model: "type[ScenarioModel[Any]]") -> None:
    from abm.core.declarations import value_text

    typer.secho(f"Parameters, with their values in {model.default_preset}", bold=True)
    values = model.resolve(None, {})
    for name, declared in model.parameter_class.declarations().items():
        typer.echo(f"  {name} = {value_text(getattr(values, name))} {declared.unit}".rstrip())
        typer.echo(f"      {declared.meaning.rstrip('.')}. Allowed: {declared.allowed}.")


def _print_variables(model: "type[ScenarioModel[Any]]") -> None:
    for table, variables in model.variables.items():
        typer.secho(f"\nVariables in {table}.csv", bold=True)
        for variable in variables:
            unit = f" ({variable.unit})" if variable.unit else ""
            typer.echo(f"  {variable.name}{unit}: {variable.meaning}")
