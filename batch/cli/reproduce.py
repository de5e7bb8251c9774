"""`worldearth reproduce`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from abm.core.registry import MODEL_CLASS_NAMES
from abm.errors import unknown_name

if TYPE_CHECKING:
    from batch.validation.reproduction.report import Chapter


def reproduce_command(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="A new or empty folder for the HTML and CSV report.")
    ],
    model: Annotated[
        str | None, typer.Argument(help="earth, world, susclime, madiams or bahama. Default: all.")
    ] = None,
) -> None:
    """Set published results beside computed ones; exit with 1 if a tolerance is missed."""
    if model is not None and model not in MODEL_CLASS_NAMES:
        raise unknown_name("model", model, MODEL_CLASS_NAMES)

    from batch.runs.folder import require_free_folder
    from batch.validation.reproduction.report import reproduce
    from batch.validation.reproduction.report_files import save_report
    from batch.workers.compiling import compile_notice

    require_free_folder(out)
    chapters = []
    with compile_notice():
        for name in [model] if model else MODEL_CLASS_NAMES:
            chapters.append(reproduce(name))
            _print_verdict(chapters[-1])
    save_report(chapters, out)
    typer.echo(f"The report is {out / 'report.html'}, and its numbers are in {out / 'report.csv'}")
    if not all(chapter.passed for chapter in chapters):
        raise typer.Exit(1)


def _print_verdict(chapter: "Chapter") -> None:
    from batch.validation.reproduction.report_files import number

    typer.secho(f"{chapter.model}: {chapter.verdict}", bold=True)
    if not chapter.groups:
        typer.echo(f"  {chapter.section.introduction}")
    width = max((len(group.name) for group in chapter.groups), default=0)
    for group in chapter.groups:
        worst = group.worst
        verdict, limit = ("held", "bound") if worst.known_miss else ("met", "tolerance")
        typer.echo(
            f"  {verdict if worst.passed else 'MISSED':6} {group.name:{width}}  "
            f"worst error {number(worst.error, 3)} {worst.error_unit}, "
            f"{limit} {number(worst.limit, 3)}" + ("" if worst.passed else f" ({worst.quantity})")
        )
