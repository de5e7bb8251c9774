"""The app under `solara run`. Importing it starts the worker processes.

Solara's server carries our own page and socket, because its own page cannot come back from a slow
reconnection or a restart.
"""

import solara
from solara.server import settings, starlette
from solara.server.kernel_context import without_context
from starlette.routing import Mount

from dashboard.site import make_app


def make_routes() -> list[solara.Route]:
    """Take over every address. Solara demands a route of its own kind, which nobody reaches."""
    settings.telemetry.mixpanel_enable = False
    with without_context():  # or the pool's threads would belong to a kernel of Solara's
        starlette.app.routes[:] = [Mount("", app=make_app())]
    return [solara.Route("/", component=solara.Div)]


routes = make_routes()
