"""The way into the lab at `/lab`: who may come in, and Solara's server behind it."""

import os
import warnings
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from threading import Lock
from urllib.parse import urlsplit

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import HTMLResponse, RedirectResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

from dashboard.shell.addresses import is_own_computer

_STARTING = Lock()
_CLOSED = """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<title>The lab</title><main style="font: 1rem/1.5 system-ui; max-width: 36rem; margin: 2rem">
<h1>The lab is only for the computer that runs the server</h1>
<p>Its models run inside the server, so a class in it would slow down every page. To let others in,
start the server with <code>worldearth serve --public-lab</code>.</p>
<p><a href="../?v=1&amp;model=earth">Go to Explore</a></p></main></html>"""


class Door:
    """An application to mount. It loads Solara when the first visitor comes."""

    def __init__(self, public: bool = False) -> None:
        self.public = public or os.environ.get("WORLDEARTH_PUBLIC_LAB") == "1"

    def routes(self) -> list[Route | Mount]:
        inside = Route("/lab", lambda _: RedirectResponse("lab/"))
        return [inside, Mount("/lab", self)]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not self._admits(scope):
            if scope["type"] == "websocket":
                return await send({"type": "websocket.close"})
            return await HTMLResponse(_CLOSED, 403)(scope, receive, send)
        lab = await run_in_threadpool(_started)
        from solara.server import settings

        settings.main.root_path = scope["root_path"]  # Solara would keep the first visitor's
        return await lab(scope, receive, send)

    def _admits(self, scope: Scope) -> bool:
        """Another site's page in the user's own browser also comes from this computer."""
        headers = Headers(scope=scope)
        host, origin = headers.get("host", ""), headers.get("origin")
        if origin and urlsplit(origin).netloc not in (host, headers.get("x-forwarded-host")):
            return False
        name = host.rpartition(":")[0] if host[-1:].isdigit() and ":" in host else host
        is_direct = not {"forwarded", "x-forwarded-for", "x-real-ip"} & set(headers)
        is_here = is_own_computer((scope.get("client") or ("",))[0]) and is_direct
        return self.public or (is_here and name in ("localhost", "127.0.0.1", "[::1]"))


def _started() -> ASGIApp:
    with _STARTING:
        return _solaras_server()


@cache
def _solaras_server() -> ASGIApp:
    """Its routes, without the one that would fetch a missing script from the internet."""
    os.environ.setdefault("SOLARA_APP", "dashboard.lab.page")  # read on import
    import solara.settings
    from solara.server import app, settings, starlette

    settings.theme.title, settings.theme.show_banner = "Lab · worldearth", False
    solara.settings.assets.proxy = True  # in an editor's terminal, it would be off
    warnings.filterwarnings("ignore", module="solara.server.starlette")  # advice on its own proxy
    app.ensure_apps_initialized()
    unwanted = ("/_solara/cdn", "/resourcez", "/static/public")
    routes = [each for each in starlette.routes if getattr(each, "path", "") not in unwanted]
    scripts = Mount("/_solara/cdn", StaticFiles(directory=_scripts()))
    return Starlette(routes=[scripts, *routes], middleware=starlette.middleware)


def _scripts() -> Path:
    """Where the installer has put the files of the package solara-assets."""
    for file in distribution("solara-assets").files or ():
        if file.as_posix().endswith("share/solara/cdn/requirejs@2.3.6/require.js"):
            return Path(str(file.locate())).parents[1].resolve()
    raise OSError("The lab needs the files of solara-assets. Install worldearth again.")
