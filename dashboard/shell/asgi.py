"""The application that `worldearth serve` gives to Uvicorn."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from urllib.parse import quote, unquote

from starlette.applications import Starlette
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.types import ASGIApp, Receive, Scope, Send

from batch.build import BuildError
from batch.workers.pool import Pool
from dashboard.shell.addresses import root_path
from dashboard.shell.assets import Assets
from dashboard.shell.switchboard import Switchboard
from dashboard.shell.visit import Site, Visit


def application(site: Site, pool: Callable[[], Pool], beside: Sequence[BaseRoute]) -> ASGIApp:
    """`pool` is called once the page is built, so that a failed build leaves no workers."""
    assets = Assets()
    switchboard = Switchboard(partial(Visit, site, pool()), lambda: assets.version)

    def page(request: Request) -> Response:
        try:
            return assets.page(quote(request.scope["root_path"], safe="/@+:")).answer(request)
        except BuildError as error:  # in a clone, after an edit
            return Response(str(error), 500, media_type="text/plain")

    def file(request: Request) -> Response:
        found = assets.find(request.path_params["name"])
        return found.answer(request) if found else missing(request)

    def missing(_: Request) -> Response:
        return Response("No such file.", 404, media_type="text/plain")

    routes = [
        *beside,
        WebSocketRoute("/socket/{visit}", switchboard.connect),
        Route("/readyz", lambda _: JSONResponse({"status": "ok"})),
        Route("/static/assets/{name:path}", file),
        Route("/static/{name:path}", missing),
        Route("/_solara/{name:path}", missing),
        Route("/{address:path}", page),  # the screen turns its own pages
    ]
    return _behind_a_proxy(Starlette(routes=routes))


def _behind_a_proxy(app: ASGIApp) -> ASGIApp:
    """Some proxies take their prefix off a request's path and some leave it on: answer both."""

    async def prefixed(scope: Scope, receive: Receive, send: Send) -> None:
        if "path" in scope:
            # A request's path comes decoded, and a prefix as it stands in an address.
            prefix, path = unquote(root_path() or _named_prefix(scope)), scope["path"]
            if f"{path}/".startswith(f"{prefix}/"):
                path = path.removeprefix(prefix) or "/"
            scope = {**scope, "path": prefix + path, "root_path": prefix}
        await app(scope, receive, send)

    return prefixed


def _named_prefix(scope: Scope) -> str:
    headers = Headers(scope=scope)
    named = headers.get("x-script-name") or headers.get("script-name") or scope.get("root_path", "")
    return named.rstrip("/") if re.fullmatch(r"(/[\w .~%@+:-]+)+/?", named) else ""
