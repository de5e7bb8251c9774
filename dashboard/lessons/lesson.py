"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from batch.workers.job import Job
from dashboard.shell.links import setup_fields, write_link
from dashboard.shell.runs import simulate
from dashboard.shell.setup import Setup

#: For lessons in which chance plays a part. The first is the seed of their links.
SEEDS = (1, 2, 3, 4, 5)
#: The addresses of Explore and Watch, by model.
_PAGES = {"earth": ("/", "/watch"), "world": ("/world", "/world-watch")}


@dataclass(frozen=True)
class Link:
    """A button that opens another page, such as `write_link("/rules", {})`."""

    label: str
    address: str


@dataclass(frozen=True)
class Task:
    """What to try after the experiment. Only the answer key shows `answer`."""

    text: str
    answer: str
    links: Sequence[Link]


@dataclass(frozen=True)
class Finding:
    """Up to three charts that show the answer. On the worksheet, students sketch the first."""

    charts: Sequence[Mapping[str, Any]]
    what_happened: str
    why: str


def _plain_run(name: str, setup: Setup) -> Job:
    return Job(simulate, (setup,))


@dataclass(frozen=True, kw_only=True)
class Lesson:
    #: Links and students' stored answers hold it, so it never changes.
    name: str
    title: str
    situation: str
    #: The rules and figures that it takes to reason out the answer.
    facts: Sequence[str]
    question: str
    #: Stored answers hold a position in this list, so its order never changes.
    predictions: Sequence[str]
    #: The worlds to run, by the names they have on the charts.
    worlds: Mapping[str, Setup]
    #: Only one, if chance changes nothing that the lesson shows.
    seeds: Sequence[int] = SEEDS[:1]
    #: Makes the pool's job, which returns a `Run`, from a world's name and its seeded setup.
    job: Callable[[str, Setup], Job] = _plain_run
    #: Takes one seed's `Run` of each world, and gives the position of the prediction borne out.
    judge: Callable[..., int]
    #: Takes the `Runs` of each world.
    read: Callable[..., Finding]
    #: Which of its findings rest on assumptions, and on which.
    assumes: str
    task: Task

    @property
    def on_earth(self) -> bool:
        return all(setup.model == "earth" for setup in self.worlds.values())

    def jobs(self) -> list[Job]:
        """By world, then by seed. They are the same for every visitor, so a class shares them."""
        return [
            self.job(name, setup.changed({}).with_seed(seed))
            for name, setup in self.worlds.items()
            for seed in self.seeds
        ]


def earth(preset: str, **changes: Any) -> Setup:
    return Setup("earth", preset, changes=tuple(changes.items()))


def world(preset: str, **changes: Any) -> Setup:
    return Setup("world", preset, changes=tuple(changes.items()))


def explore(setup: Setup, *charts: str) -> Link:
    """The run that a lesson's lines show, with the two charts that its task needs.

    On a phone, the second is the one that stays in view.
    """
    fields = setup_fields(setup) | {"charts": charts}
    return Link("Open in Explore", write_link(_PAGES[setup.model][0], fields))


def watch(setup: Setup) -> Link:
    return Link("Open in Watch", write_link(_PAGES[setup.model][1], setup_fields(setup)))
