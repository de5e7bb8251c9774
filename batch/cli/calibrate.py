"""`worldearth calibrate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from abm.errors import InputError
from batch.runs.atomic import require_new_file, whole_file

if TYPE_CHECKING:
    from batch.validation.calibration.observations import Observations


def calibrate_command(
    observations: Annotated[
        list[Path],
        typer.Argument(
            help="Files as NOAA, GISTEMP, HadCRUT5, the World Bank, Our World in Data, the Global "
            "Carbon Budget or IAMC databases serve them, or a table of year and any of co2_ppm, "
            "fossil_emissions, population, warming."
        ),
    ],
    out: Annotated[
        Path | None,
        typer.Option(help="The scenario file to write; a plot of the fit goes beside it."),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SERIES=COLUMN[@FILE][:UNIT]",
            help='What a column holds, such as "fossil_emissions=co2:MtCO2" or '
            '"warming=anomaly:K above 1961-1990". "population=" leaves a series out.',
        ),
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN=TEXT", help='Use only such rows, as in "Scenario=SSP2".'),
    ] = None,
    until: Annotated[int, typer.Option(metavar="YEAR", help="Leave later years out.")] = 2100,
    check: Annotated[
        bool, typer.Option("--check", help="Only print what was understood; fit nothing.")
    ] = False,
) -> None:
    """Fit the coupled world to observations."""
    from batch.validation.calibration.observations import read_observations

    if check == (out is not None):
        raise InputError("Give either --out FILE.toml to fit, or --check to only read the files.")
    if out is not None:
        require_new_file(out, ".toml")
        require_new_file(out.with_suffix(".png"), ".png")
    observed = read_observations(
        *observations, columns=column or (), where=where or (), until=until
    )
    typer.echo("\n  ".join(["Understood", *observed.understood]))
    if out is not None:
        _fit(observed, out)


def _fit(observed: "Observations", out: Path) -> None:
    from rich.console import Console
    from rich.progress import Progress

    from batch.validation.calibration.world import MAX_EVALUATIONS, fit_world
    from batch.validation.calibration.world_report import fit_figure, fit_lines, scenario_text
    from batch.workers.compiling import compile_notice

    plot = out.with_suffix(".png")
    out.parent.mkdir(parents=True, exist_ok=True)
    with compile_notice(), Progress(console=Console(stderr=True)) as progress:
        task = progress.add_task("Fitting", total=MAX_EVALUATIONS)
        fit = fit_world(observed, lambda: progress.advance(task))
        progress.update(task, completed=MAX_EVALUATIONS)
    with whole_file(out) as file:
        file.write(scenario_text(fit).encode(errors="replace"))
    with whole_file(plot) as file:
        fit_figure(fit).savefig(file, format="png", dpi=100)
    for line in fit_lines(fit):
        typer.echo(line)
    typer.echo(f"Wrote {out} and {plot}. Run it with: worldearth run --scenario {out}")
