"""The app: its pages, which of them an address leads to, and the server of them all."""

import logging
import warnings

from starlette.types import ASGIApp

from abm.core.registry import model_class
from abm.errors import EarlyStopWarning, InputWarning
from batch.workers.job import Job
from batch.workers.pool import Pool
from dashboard.explore.bahama import Bahama
from dashboard.explore.earth import Explore
from dashboard.explore.madiams import Madiams
from dashboard.explore.susclime import Susclime
from dashboard.explore.susclime_game import SusclimeGame
from dashboard.explore.world import World
from dashboard.lab.door import Door
from dashboard.lessons.page import Lessons
from dashboard.rules.page import Rules
from dashboard.shell.asgi import application
from dashboard.shell.limits import MAX_SECONDS
from dashboard.shell.links import BEFORE_EARTH, is_link, read_query
from dashboard.shell.page import Page
from dashboard.shell.runs import Checkpoint, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.visit import Site
from dashboard.summit.class_page import Classroom
from dashboard.summit.join_page import Join
from dashboard.summit.play_page import Solo
from dashboard.sweep.page import Sweep
from dashboard.watch.earth_watch import EarthWatch
from dashboard.watch.world_watch import WorldWatch

#: In the order of the menu.
PAGES: tuple[type[Page], ...] = (
    Explore,
    EarthWatch,
    Lessons,
    Rules,
    Solo,
    Classroom,
    Join,
    Sweep,
    World,
    WorldWatch,
    Susclime,
    SusclimeGame,
    Madiams,
    Bahama,
)


def destination(page: type[Page], path: str, query: str) -> tuple[str, dict[str, str]]:
    """The path of the page that a link to `page` means, and the fields for it to follow."""
    fields = read_query(query)
    if tail := path.strip("/").partition("/")[2]:
        fields[page.tail_field] = tail
    if page is Sweep and is_link(query):
        fields.setdefault("model", "world")
    if page.path in BEFORE_EARTH and is_link(query):
        if not _means_earth(fields):
            return BEFORE_EARTH[page.path], fields
        fields.pop("model", None)
    return page.path, fields


def _means_earth(fields: dict[str, str]) -> bool:
    """A link says so. One that is typed may only name a preset or parameter of Earth's alone."""
    if "model" in fields:
        return fields["model"] == "earth"
    earth, world = (
        {*model.presets(), *model.parameter_class.declarations()}
        for model in (model_class("earth"), model_class("world"))
    )
    return not (earth - world).isdisjoint({*fields, fields.get("preset")})


def _prepare_worker(checkpoint: Checkpoint) -> None:
    # The page tells the visitor of all these; the terminal is the teacher's.
    logging.getLogger("worldearth.files").disabled = True
    warnings.simplefilter("ignore", InputWarning)
    warnings.simplefilter("ignore", EarlyStopWarning)
    simulate(checkpoint, Setup.of("earth", end_year=2026))
    simulate(checkpoint, Setup.of("world", "coupled", end_year=2001))


WARM_UP = Job(_prepare_worker, ())
SITE = Site(PAGES, destination)


def make_app(pool: Pool | None = None, *, public_lab: bool = False) -> ASGIApp:
    """Raise `OSError` if a script is missing or cannot be built: the page would be blank."""
    lab = Door(public_lab).routes()
    return application(SITE, lambda: pool or Pool(WARM_UP, seconds=MAX_SECONDS), lab)
