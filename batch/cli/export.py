"""`worldearth export`."""

from pathlib import Path
from typing import Annotated

import typer


def export_command(
    folder: Annotated[Path, typer.Argument(help="The folder of a run or a finished sweep.")],
    out: Annotated[
        Path | None, typer.Option(help="A new .csv file. Default: FOLDER/iamc.csv.")
    ] = None,
) -> None:
    """Write results in the IAMC format, for pyam and scenario databases."""
    from batch.export.iamc import export_iamc

    out = out or folder / "iamc.csv"
    export_iamc(folder, out)
    typer.echo(f"The IAMC table is in {out}")
