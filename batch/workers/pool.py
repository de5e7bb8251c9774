"""The worker processes of a sweep, or those that all visitors share, and their queue."""

import math
import os
import sys
import threading
import time
from collections import OrderedDict
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from batch.workers.compiling import print_notice
from batch.workers.job import Abandoned, Job
from batch.workers.worker import Worker

_REMEMBERED = 200
_WARM_UP_SECONDS = 600
_CLOSING_SECONDS = 10
_MOST_FALSE_STARTS = 3
#: Other jobs rest this much longer than a round takes, while its news goes out to the screens.
_DELIVERY_SECONDS = 0.5


def usable_cores() -> int:
    """Those this process may use, which on a shared machine are fewer than it has."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@dataclass(eq=False)
class _Order:
    """One job and everyone who waits for it."""

    job: Job
    slow: bool
    urgent: bool = False
    for_class: bool = False
    tickets: list[Future[Any]] = field(default_factory=list)
    dropped: bool = False


class Pool:
    """Each worker runs `warm_up` first. Slow jobs always leave one worker free.

    Beside the `size` workers for all, one is kept for classes from their first job on. It drops
    whatever it does for an urgent job, so a round waits for no other run.

    An `interactive` pool serves pages: it remembers recent results, notices a cancelled job at
    once, and lets its first worker compile for all. A sweep needs none of that.
    """

    def __init__(
        self,
        warm_up: Job,
        size: int | None = None,
        seconds: float = math.inf,
        *,
        interactive: bool = True,
    ) -> None:
        self.size = size or max(2, min(usable_cores(), 6))
        self._warm_up, self._seconds, self._interactive = warm_up, seconds, interactive
        self._glance = 0.01 if interactive else 0.5
        self._changed = threading.Condition()
        self._orders: dict[Job, _Order] = {}
        self._queue: list[_Order] = []
        self._results: OrderedDict[Job, Any] = OrderedDict()
        self._slow_running = 0
        self._compiling: set[int] = set()
        self._warm = threading.Event()
        self._closed = False
        self._urgent: set[_Order] = set()
        self._rest_until = 0.0
        self._kept_is_free = False
        self._threads: list[threading.Thread] = []
        self._workers: list[Worker] = []
        try:
            for _ in range(self.size):
                self._add_worker()
        except BaseException:
            self.close()
            raise

    @property
    def compiling(self) -> bool:
        return bool(self._compiling)

    def submit(self, job: Job) -> Future[Any]:
        """A ticket for the result. The job stops when all its tickets are cancelled."""
        ticket: Future[Any] = Future()
        with self._changed:
            is_of_class = job.urgent or job.for_class
            if is_of_class and len(self._threads) == self.size:
                self._add_worker()
            if job in self._results:
                self._results.move_to_end(job)
                ticket.set_result(self._results[job])
                return ticket
            if job not in self._orders:
                self._orders[job] = _Order(job, job.slow)
                self._queue.append(self._orders[job])
            order = self._orders[job]
            if order in self._queue:
                order.slow &= job.slow
                order.for_class |= is_of_class
            if job.urgent:
                order.urgent = True
                self._urgent.add(order)
            order.tickets.append(ticket)
            self._changed.notify_all()
        ticket.add_done_callback(lambda _: self._drop_if_unwanted(order))
        return ticket

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for worker in self._workers:
            worker.kill()
        # Ctrl-C can leave a ticket's lock held, and its thread would then never end.
        deadline = time.monotonic() + _CLOSING_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))

    def _add_worker(self) -> None:
        self._workers.append(Worker(self._glance))
        thread = threading.Thread(target=self._attend, args=(len(self._threads),), daemon=True)
        self._threads.append(thread)
        thread.start()

    def _drop_if_unwanted(self, order: _Order) -> None:
        with self._changed:
            if not order.dropped and all(ticket.cancelled() for ticket in order.tickets):
                order.dropped = True
                del self._orders[order.job]
                self._urgent.discard(order)
                if order in self._queue:
                    self._queue.remove(order)

    def _attend(self, number: int) -> None:
        """Keep one worker alive and busy."""
        if number and self._interactive:
            self._warm.wait()  # so that the equations are compiled once, not by every worker
        self._prepare(number)
        self._warm.set()
        while order := self._next_order(is_kept=number == self.size):
            self._settle(order, self._carry_out(number, order, self._seconds))
            if not self._workers[number].alive:
                self._prepare(number)
        self._workers[number].end()

    def _prepare(self, number: int) -> None:
        """Warm a worker up, in a new process if need be. If none survives, its next job fails."""
        for _ in range(_MOST_FALSE_STARTS):
            if not (self._workers[number].alive or self._closed):
                with suppress(OSError):
                    self._workers[number] = Worker(self._glance)
            self._carry_out(number, _Order(self._warm_up, False), _WARM_UP_SECONDS)
            if self._workers[number].alive:
                return

    def _next_order(self, is_kept: bool) -> _Order | None:
        with self._changed:
            while not self._closed:
                self._kept_is_free |= is_kept
                if ready := [order for order in self._queue if self._may_take(order, is_kept)]:
                    order = min(ready, key=lambda e: (not e.urgent, e.slow, not e.for_class))
                    self._queue.remove(order)
                    order.slow &= not is_kept
                    self._slow_running += order.slow
                    self._kept_is_free &= not is_kept
                    self._changed.notify_all()
                    return order
                self._changed.wait()
        return None

    def _may_take(self, order: _Order, is_kept: bool) -> bool:
        if is_kept:
            return order.for_class
        if order.urgent:  # the kept worker remembers the worlds that a round is compared with
            return not self._kept_is_free
        return not order.slow or self._slow_running < max(1, self.size - 1)

    def _carry_out(self, number: int, order: _Order, seconds: float) -> Any:
        """The result, or the exception in its place."""

        def on_compile() -> None:
            if self._interactive and not self._compiling:
                print_notice()
            self._compiling.add(number)

        is_warming = order.job is self._warm_up

        def wanted() -> bool:
            with self._changed:
                may_give_way = number == self.size and not (order.urgent or is_warming)
                gives_way = may_give_way and any(each.urgent for each in self._queue)
                return not (order.dropped or self._closed or gives_way)

        def must_rest() -> bool:
            is_awaited = bool(self._urgent) or time.monotonic() < self._rest_until
            is_spared = order.urgent or is_warming or (order.for_class and not self._urgent)
            return is_awaited and not is_spared

        try:
            return self._workers[number].run(order.job, seconds, wanted, on_compile, must_rest)
        except Exception as error:
            return error
        finally:
            self._compiling.discard(number)

    def _settle(self, order: _Order, outcome: Any) -> None:
        failed = isinstance(outcome, Exception)
        with self._changed:
            self._slow_running -= order.slow
            if isinstance(outcome, Abandoned) and not (order.dropped or self._closed):
                self._queue.insert(0, order)  # it gave way to a round
                self._changed.notify_all()
                return
            if order in self._urgent:
                self._rest_until = time.monotonic() + _DELIVERY_SECONDS
                self._urgent.remove(order)
            if not order.dropped:
                order.dropped = True
                del self._orders[order.job]
            if self._interactive and not failed:
                self._results[order.job] = outcome
                if len(self._results) > _REMEMBERED:
                    self._results.popitem(last=False)
            self._changed.notify_all()
        for ticket in order.tickets:
            with suppress(InvalidStateError):  # cancelled meanwhile
                (ticket.set_exception if failed else ticket.set_result)(outcome)
