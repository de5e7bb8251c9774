"""Work that a page has asked for, followed by a thread so that the page stays responsive."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from typing import Any

from batch.workers.job import Job
from batch.workers.pool import Pool


class Task:
    """Once cancelled, it stops its jobs and can no longer change the page."""

    def __init__(self, pool: Pool, lock: threading.RLock, publish: Callable[[], None]) -> None:
        self._pool, self._lock, self._publish = pool, lock, publish
        self._tickets: list[Future[Any]] = []
        self.active = True

    def cancel(self) -> None:
        with self._lock:
            self.active = False
            for ticket in self._tickets:
                ticket.cancel()

    def gather(self, *jobs: Job) -> list[Any]:
        return [self.result(ticket) for ticket in [self._submit(job) for job in jobs]]

    def stream(self, jobs: Sequence[Job]) -> Iterator[Future[Any]]:
        """Tickets in order, few at a time, so that one visitor's many jobs hold nobody up."""
        ahead = self._pool.size
        tickets = [self._submit(job) for job in jobs[:ahead]]
        for position in range(len(jobs)):
            yield tickets[position]
            if position + ahead < len(jobs):
                tickets.append(self._submit(jobs[position + ahead]))

    def result(self, ticket: Future[Any]) -> Any:
        compiling = None
        while True:
            try:
                return ticket.result(timeout=0.5)
            except TimeoutError:
                if compiling != self._pool.compiling:  # keeps the notice about it up to date
                    with self.updating():
                        compiling = self._pool.compiling

    @contextmanager
    def updating(self) -> Iterator[None]:
        """Change the page inside this block; the browser is then told."""
        with self._lock:
            if not self.active:
                raise CancelledError
            yield
            self._publish()

    def _submit(self, job: Job) -> Future[Any]:
        with self._lock:
            if not self.active:
                raise CancelledError
            self._tickets = [ticket for ticket in self._tickets if not ticket.done()]
            self._tickets.append(self._pool.submit(job))
            return self._tickets[-1]
