"""`worldearth games`."""

from contextlib import closing
from datetime import datetime
from typing import Annotated, Any

import typer

from abm.errors import InputError, shown


def games_command(
    delete: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="Delete this game. Can be repeated.")
    ] = None,
    delete_unused: Annotated[
        bool, typer.Option("--delete-unused", help="Delete all that nobody has joined or played.")
    ] = False,
) -> None:
    """List or delete the stored games of classes, while the server is stopped."""
    from dashboard.summit.hall import Hall, default_path

    path, codes = default_path(), [code.upper() for code in delete or ()]
    if not (path.exists() or codes):
        return typer.echo(f"There are no games: {path} does not exist.")
    with closing(Hall(path)) as hall:
        games = hall.games()
        if unknown := [code for code in codes if code not in games]:
            raise InputError(f"{path} has no game {shown(unknown[0])}. Nothing was deleted.")
        codes += [code for code, room in games.items() if delete_unused and room and room.is_unused]
        for code in dict.fromkeys(codes):
            hall.delete(code)
            typer.echo(f"Deleted {_line(code, games.pop(code))}")
    if not (delete or delete_unused):
        for code in sorted(games, key=lambda code: room.created if (room := games[code]) else 0):
            typer.echo(_line(code, games[code]))
    return typer.echo(f"{path} has {len(games)} {'game' if len(games) == 1 else 'games'}.")


def _line(code: str, room: Any) -> str:
    if room is None:
        return f"{code if code.isprintable() else ascii(code)}  damaged"
    game, made = room.game, datetime.fromtimestamp(room.created).astimezone()
    state = "unused" if room.is_unused else f"{len(game.played)} of {game.rounds} rounds played"
    sizes = f"{game.parties:2} parties  {len(room.players):2} players"
    return f"{code}  {made:%Y-%m-%d %H:%M}  {sizes}  {state}"
