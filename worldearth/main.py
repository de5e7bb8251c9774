"""The entry point: it gathers the commands and turns errors into messages and exit codes."""

import atexit
import gc
import io
import sys
import warnings
from collections.abc import Callable

import typer

from abm.errors import EarlyStopWarning, InputError, SolverError
from batch.cli.calibrate import calibrate_command
from batch.cli.compare import compare_command
from batch.cli.export import export_command
from batch.cli.listing import list_command
from batch.cli.paths import with_user_paths
from batch.cli.reproduce import reproduce_command
from batch.cli.run import run_command
from batch.cli.sweep import sweep_command
from worldearth.games import games_command
from worldearth.serve import serve_command

app = typer.Typer(
    help="Agent-based climate-economy models on Mesa.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_COMMANDS: dict[str, Callable[..., None]] = {
    "serve": serve_command,
    "games": games_command,
    "run": run_command,
    "sweep": sweep_command,
    "compare": compare_command,
    "export": export_command,
    "reproduce": reproduce_command,
    "calibrate": calibrate_command,
    "list": list_command,
}
for name, command in _COMMANDS.items():
    app.command(name)(with_user_paths(command))


def main() -> None:
    """Exit with 2 for bad input and 1 for a run that could not be carried out or stored."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal may lack "²" or a name's letters
        sys.stdout.reconfigure(errors="backslashreplace")
    atexit.register(gc.freeze)  # a last collection of all that Numba and Mesa loaded takes 0.3 s
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    warnings.filterwarnings("ignore", category=EarlyStopWarning)  # each command reports a stop
    try:
        app(prog_name="worldearth")
    except (InputError, SolverError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
