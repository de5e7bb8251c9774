"""The entry point: it gathers the commands and turns errors into messages and exit codes."""

import atexit
import gc
import io
import sys
import warnings

import typer

from abm.core.errors import InputError, SolverError
from batch.cli.calibrate import calibrate_command
from batch.cli.export import export_command
from batch.cli.listing import list_command
from batch.cli.reproduce import reproduce_command
from batch.cli.run import run_command
from batch.cli.serve import serve_command
from batch.cli.sweep import sweep_command

app = typer.Typer(
    help="Agent-based climate-economy models on Mesa.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("serve")(serve_command)
app.command("run")(run_command)
app.command("sweep")(sweep_command)
app.command("export")(export_command)
app.command("reproduce")(reproduce_command)
app.command("calibrate")(calibrate_command)
app.command("list")(list_command)


def main() -> None:
    """Exit with 2 for bad input and 1 for a run that could not be carried out or stored."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal may lack "²" or a name's letters
        sys.stdout.reconfigure(errors="backslashreplace")
    atexit.register(gc.freeze)  # a last collection of all that Numba and Mesa loaded takes 0.3 s
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    try:
        app(prog_name="worldearth")
    except (InputError, SolverError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
