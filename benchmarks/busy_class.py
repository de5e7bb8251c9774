"""A class's round on a quiet server and on a busy one: `python -m benchmarks.busy_class`.

Rounds take turns. In every second one, two other visitors have just asked for the heaviest runs
that the browser allows. Each game is played twice, so that every round is met both ways.
"""

import os
import statistics
import tempfile
import time
from itertools import count
from pathlib import Path

from benchmarks.browser import chromium, serving, settle
from benchmarks.dashboard import visit
from benchmarks.summit import ROUNDS, Class, Socket, close_round
from benchmarks.timing import show

HEAVIEST = (
    "v=1&model=earth&preset=nash&end_year=2223&planning_interval=3&horizon=200"
    "&n_individuals=4992&mean_degree=100"
)
PARTIES, VISITORS = 6, 2
_seeds = count(1)


def ask_for_the_heaviest(url: str) -> Socket:
    visitor = Socket(url)
    visitor.do("open", path="/", query=f"{HEAVIEST}&seed={next(_seeds)}")
    return visitor


def main() -> None:
    waits: dict[bool, list[float]] = {False: [], True: []}
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"WORLDEARTH_DATA": folder}
        with serving(Path(folder), environment=environment) as (url, _), chromium() as browser:
            visit(browser, url).close()
            for game in range(2):
                # Other prices, or the server would remember the first game's rounds.
                room = Class(browser, url, PARTIES, lowest_price=30 + game)
                time.sleep(10)  # until every worker has loaded the equations
                for number in range(1, ROUNDS + 1):
                    is_busy = (game + number) % 2 == 0
                    room.prepare(3 * number)
                    visitors = [ask_for_the_heaviest(url) for _ in range(VISITORS * is_busy)]
                    time.sleep(1)
                    waits[is_busy].append(close_round([room], 3 * number))
                    for each in visitors:
                        if not each.parts["view"]["busy"]:
                            raise RuntimeError(
                                f"A run ended early: {each.parts['view']['message']}"
                            )
                        each.do("open", path="/join")  # leaving the page cancels its run
                    settle(room.board)
                for tab in room.tabs:
                    tab.close()
    alone, busy = (statistics.median(waits[each]) for each in (False, True))
    show("Closing a round to the news on 30 phones, alone: median", alone, "s")
    show(f"The same beside {VISITORS} of the heaviest runs", busy, "s")
    show("The same, slowest", max(waits[True]), "s")
    show("Beside those runs, against alone", busy / alone, "times", under=2)


if __name__ == "__main__":
    main()
