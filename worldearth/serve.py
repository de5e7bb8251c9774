"""`worldearth serve`."""

import errno
import socket
import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from abm.errors import InputError, shown

_EVERY_ADDRESS = ("0.0.0.0", "::")


def serve_command(
    port: Annotated[int, typer.Option(metavar="N", help="0 picks a free one.")] = 8765,
    host: Annotated[
        str, typer.Option(metavar="H", help="0.0.0.0 lets other computers in, without a password.")
    ] = "127.0.0.1",
    open_browser: Annotated[
        bool, typer.Option("--open/--no-open", help="Open the page in a browser.")
    ] = True,
    code: Annotated[
        Path | None,
        typer.Option(metavar="FILE.py", help="Show the models and agents of this file."),
    ] = None,
    public_lab: Annotated[
        bool, typer.Option("--public-lab", help="Let other computers into the lab too.")
    ] = False,
) -> None:
    """Show the models in a browser. No internet is needed."""
    with _listen(host, port) as listener:
        import uvicorn  # late, as all of these would slow down the other commands

        from abm.core.user_code import load_code
        from dashboard.shell import addresses
        from dashboard.site import make_app

        if code:
            load_code(code)
        # Or each answer may wait 40 ms for the browser to acknowledge the one before it.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        bound, port = listener.getsockname()[:2]
        url = f"http://{_own_name(host)}:{port}{addresses.root_path()}"
        config = uvicorn.Config(
            make_app(public_lab=public_lab),
            log_level="error",
            ws_max_size=4_000_000,
            ws_ping_interval=None,  # the page's line has a beat of its own, and more patience
            timeout_graceful_shutdown=2,
        )
        typer.echo(f"worldearth is at {url} (Ctrl+C stops it)")
        if code:
            url += "/lab/"
            typer.echo(f"The lab, with {code.name}, is at {url}")
        if host in _EVERY_ADDRESS:
            typer.echo(_invitation(addresses.urls_of(bound, port)))
        if open_browser:
            # The socket is listening, so the browser waits for the server instead of failing.
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        try:
            uvicorn.Server(config).run([listener])
        except KeyboardInterrupt:
            typer.echo("Stopped.")


def _own_name(host: str) -> str:
    """A browser keeps a teacher's key by address, so letting phones in must not change that."""
    names = {"0.0.0.0": "127.0.0.1", "::": "localhost"}
    return names.get(host, f"[{host}]" if ":" in host else host)


def _invitation(urls: list[str]) -> str:
    if not urls:
        return "This computer is on no network, so no other device can open it yet."
    others = "".join(f"\n  or, on another of this computer's networks, {url}" for url in urls[1:])
    return f"Anyone on this network can open {urls[0]}{others}"


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"--port is {port}, but must be from 0 to 65535.")
    if not host.strip():  # to a socket, an empty name means every address
        raise InputError("--host is empty, but must be an address such as 127.0.0.1.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=512)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use, perhaps by another worldearth. "
                "Stop that program, or choose another port with --port."
            ) from None
        raise InputError(
            f"Cannot listen on --host {shown(host)}, --port {port}: "
            f"{getattr(error, 'strerror', error)}."
        ) from None
