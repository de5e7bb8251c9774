"""All pages under `solara run`, whose server then carries ours.

The classroom pages have a socket of their own, because Solara's cannot come back from a slow
reconnection or a restart.
"""

from functools import cache
from typing import Any

import solara
from solara.server import starlette
from solara.server.kernel_context import without_context
from starlette.responses import RedirectResponse
from starlette.routing import Mount
from starlette.types import ASGIApp, Receive, Scope, Send

from dashboard.lab.page import Layout, Page
from dashboard.site import make_app

__all__ = ["Layout", "serve_all_pages"]


def serve_all_pages(lab_first: bool = True) -> None:
    """Move this Solara app to `/lab`, where the bare address leads, and serve ours beside it."""
    pages = _pages()

    async def app(scope: Scope, receive: Receive, send: Send) -> None:
        is_bare = scope["type"] == "http" and not scope["query_string"]
        if lab_first and is_bare and scope["path"] in ("/", f"{scope['root_path']}/"):
            return await RedirectResponse("lab/")(scope, receive, send)
        return await pages(scope, receive, send)

    starlette.app.routes[:] = [Mount("", app=app)]


@cache
def _pages() -> ASGIApp:
    with without_context():  # or the pool's threads would belong to a kernel of Solara's
        return make_app()


def __getattr__(name: str) -> Any:
    """An app that consists of `from dashboard.app import routes` opens on Explore."""
    if name != "routes":
        raise AttributeError(name)
    serve_all_pages(lab_first=False)
    return [solara.Route("/", component=Page, layout=Layout)]
