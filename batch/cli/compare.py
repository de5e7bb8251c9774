"""`worldearth compare`."""

from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from batch.studies.comparison import Comparison


def compare_command(
    folders: Annotated[list[Path], typer.Argument(help="The folders of runs or of sweeps.")],
    variables: Annotated[
        list[str] | None,
        typer.Option("--variable", metavar="NAME", help="Show this column; may be repeated."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="A new .png file. Default: comparison-N.png.")
    ] = None,
) -> None:
    """Show what differs between results, and draw them together."""
    from batch.runs.atomic import require_new_file, whole_file
    from batch.studies.comparison import Comparison

    if out is None:
        numbered = (Path(f"comparison-{number}.png") for number in count(1))
        out = next(path for path in numbered if not path.exists())
    require_new_file(out, ".png")
    comparison = Comparison(folders, variables or ())
    _print(comparison)
    if comparison.columns:
        with whole_file(out) as file:
            comparison.figure().savefig(file, format="png", dpi=110)
        typer.echo(f"The figure is {out}")


def _print(comparison: "Comparison") -> None:
    from rich.console import Console
    from rich.table import Column, Table

    def table(first: str, *last: str) -> Table:
        values = (Column(each, justify="right", overflow="fold") for each in comparison.labels)
        return Table(Column(first, overflow="fold"), *values, *last, box=None, pad_edge=False)

    console = Console(markup=False, highlight=False, emoji=False)
    settings = table("Setting")
    for name, values in comparison.settings().items():
        settings.add_row(name, *values)
    console.print(settings if settings.rows else "The settings are the same.", "", sep="\n")
    if comparison.columns and not comparison.is_one_model:
        console.print("Each model has its own baseline of warming, and its own dollars.\n")
    years = comparison.common_years()
    if not years or not comparison.columns:
        console.print(f"The results have no {'column' if years else 'year'} in common.")
        return
    results = table(f"In {years[-1]:g}", "")
    for title, unit, (first, *others) in comparison.results(years[-1]):
        changed = (f"{e:.4g}" + f" ({e - first:+.3g})" * (e != first) for e in others)
        results.add_row(title, f"{first:.4g}", *changed, unit)
    console.print(results, "", sep="\n")
    if not comparison.is_one_model:
        return
    if parting := comparison.parting:
        name = min(parting, key=parting.__getitem__)
        console.print(f"The results first differ in {parting[name]:g}, in {name}.")
    else:
        console.print(f"The results are the same from {years[0]:g} to {years[-1]:g}.")
