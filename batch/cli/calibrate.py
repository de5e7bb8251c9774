"""`worldearth calibrate`."""

from pathlib import Path
from typing import Annotated

import typer

from abm.core.errors import InputError


def calibrate_command(
    observations: Annotated[
        Path,
        typer.Argument(
            help="A table of year and any of co2_ppm, fossil_emissions, population, warming."
        ),
    ],
    out: Annotated[
        Path, typer.Option(help="The scenario file to write; a plot of the fit goes beside it.")
    ],
) -> None:
    """Fit the coupled world to observations."""
    from rich.console import Console
    from rich.progress import Progress

    from batch.calibration.observations import read_observations
    from batch.calibration.world import MAX_EVALUATIONS, fit_world
    from batch.calibration.world_report import fit_figure, fit_lines, fitted_scenario
    from batch.cli.compile_notice import compile_notice
    from batch.sweeps.atomic import whole_file

    if out.suffix.lower() != ".toml":
        raise InputError(f"--out is {out}, but must name a .toml file.")
    plot = out.with_suffix(".png")
    for path in (out, plot):
        if path.exists():
            raise InputError(f"{path} exists. Choose another name, or remove it.")
    observed = read_observations(observations)
    out.parent.mkdir(parents=True, exist_ok=True)
    with compile_notice(), Progress(console=Console(stderr=True)) as progress:
        task = progress.add_task("Fitting", total=MAX_EVALUATIONS)
        fit = fit_world(observed, lambda: progress.advance(task))
        progress.update(task, completed=MAX_EVALUATIONS)
    with whole_file(out) as file:
        file.write(fitted_scenario(fit).to_toml().encode())
    with whole_file(plot) as file:
        fit_figure(fit).savefig(file, format="png", dpi=100)
    for line in fit_lines(fit):
        typer.echo(line)
    typer.echo(f"Wrote {out} and {plot}. Run it with: worldearth run --scenario {out}")
