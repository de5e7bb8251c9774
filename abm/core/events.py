"""The functions on a model's event list, which Mesa holds only weakly."""

from collections.abc import Callable
from dataclasses import replace
from math import isnan
from typing import TYPE_CHECKING, Any

from mesa.time import Event, EventGenerator, Priority, Schedule

from abm.core import dates
from abm.core.authorship import innermost, is_built_in, name_of
from abm.core.copying import models_reached, reaches_original, rebound
from abm.errors import InputError, shown

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

#: How often within one step events may return after less than `_INSTANT`.
MOST_INSTANT_RETURNS = 100_000
_INSTANT = 1e-6  # steps
_REMEDY = "Give the function its model as an argument: schedule functools.partial(function, model)."


class UserEvent:
    """A user's function, as Mesa is given it."""

    def __init__(self, keeper: "EventKeeper", function: Callable[..., Any]) -> None:
        if not callable(function):
            raise TypeError(
                f"function must be a callable, but is {shown(function)}. Pass the function "
                "itself, without () after its name."
            )
        self.keeper = keeper
        self.function = function
        self.name = name_of(function)
        #: False if one of the user's classes scheduled it, and would do so again in a replay.
        self.by_hand = keeper.model.user_is_acting
        self.interval: Any = None
        self.handle: Event | EventGenerator | None = None
        self.unpickled = False

    @property
    def pending(self) -> bool:
        if isinstance(self.handle, EventGenerator):
            return self.handle.is_active
        return self.handle is not None and not self.handle.CANCELED

    def __call__(self) -> None:
        keeper, model = self.keeper, self.keeper.model
        if self.unpickled:
            self._refuse_to_act_on_original()
        if self.by_hand:
            model.note_own_action(f"event {self.name}")
        if isinstance(self.handle, Event):
            keeper.of_users.pop(self, None)
        outer, keeper.firing = keeper.firing, self
        user_was_acting = model._supervisor.hand_over(to_user=self.by_hand)
        try:
            self.function()
        finally:
            keeper.firing = outer
            model._supervisor.hand_over(to_user=user_was_acting)

    def wait(self, model: Any) -> float:
        """The next interval of a schedule that has a function for it."""
        interval = self.interval(model)
        if isnan(interval):
            raise InputError(
                f"The interval of the event {self.name} is nan, not a number of steps."
            )
        self.keeper.count_return(self.name, interval)
        return interval

    def __getstate__(self) -> dict[str, Any]:
        spent = {} if self.pending else {"function": None, "interval": None}
        return vars(self) | spent | {"unpickled": True}

    def _refuse_to_act_on_original(self) -> None:
        """Pickle stores a function's name only, so its global names still mean what they did."""
        model, reached = self.keeper.model, models_reached(self.function)
        if model not in reached and any(other.seed == model.seed for other in reached):
            raise InputError(
                f"The event {self.name} of this unpickled model would act on the original, which "
                f"it knows by a global name. {_REMEDY} Or use copy.deepcopy."
            )
        self.unpickled = False


class EventKeeper:
    """Keeps a model's event functions alive, and watches over those of users."""

    def __init__(self, model: "ScenarioModel[Any]") -> None:
        self.model = model
        self.built_in: list[tuple[Callable[..., Any], Event | EventGenerator]] = []
        self.of_users: dict[UserEvent, None] = {}
        self.firing: UserEvent | None = None
        self._returns = (0, 0)  # the step, and the count within it
        self._counted: UserEvent | None = None

    def once(
        self,
        schedule_event: Callable[..., Event],
        function: Callable[..., Any],
        at: float | None,
        after: float | None,
        priority: Priority,
    ) -> Event:
        if self._is_built_in(function):
            return self._keep(
                function, schedule_event(function, at=at, after=after, priority=priority)
            )
        own = UserEvent(self, function)
        dates.check_event(self.model, own.name, at, after)
        own.handle = event = schedule_event(own, at=at, after=after, priority=priority)
        self.of_users[own] = None
        # One event may start any number of others; it is the chain that has to end.
        uncounted = self.firing is not None and self.firing is not self._counted
        if uncounted and self.count_return(own.name, event.time - self.model.time):
            self._counted = self.firing
        return event

    def recurring(
        self,
        schedule_recurring: Callable[..., EventGenerator],
        function: Callable[..., Any],
        schedule: Schedule,
        priority: Priority,
    ) -> EventGenerator:
        if self._is_built_in(function):
            return self._keep(function, schedule_recurring(function, schedule, priority))
        own = UserEvent(self, function)
        dates.check_schedule(self.model, own.name, schedule)
        if callable(schedule.interval):
            own.interval, schedule = schedule.interval, replace(schedule, interval=own.wait)
        own.handle = generator = schedule_recurring(own, schedule, priority)
        self.of_users[own] = None
        return generator

    def count_return(self, name: str, delay: float) -> bool:
        """Count a return after next to no time, and refuse an endless chain of them."""
        if delay > _INSTANT:
            return False
        step, count = self._returns
        now = int(self.model.time)
        self._returns = (now, count + 1 if now == step else 1)
        if self._returns[1] > MOST_INSTANT_RETURNS:
            raise InputError(
                f"The event {name} keeps returning after {delay:g} steps, so the run would never "
                f"get beyond year {self.model.year:g}. Let time pass in between, as with after=1."
            )
        return True

    def withdraw(self, wanted: Callable[[Any], bool]) -> list[tuple[Any, float | None]]:
        """Cancel the model's own events by function, and return each with its next time."""
        overridden = [(each.function, each.handle) for each in self.of_users if not each.by_hand]
        found: list[tuple[Any, float | None]] = []
        for function, handle in (*self.built_in, *overridden):
            if wanted(function) and isinstance(handle, EventGenerator):
                found.append((function, handle.next_scheduled_time))
                handle.stop()
            elif wanted(function) and handle is not None:
                found.append((function, handle.time))
                handle.cancel()
        self.built_in = [each for each in self.built_in if not wanted(each[0])]
        return found

    def drop_pending(self) -> None:
        self.of_users.clear()

    def turn_to_copy(self, memo: dict[int, Any]) -> None:
        """In a deep copy: make the pending events act on it. `memo` is that of `deepcopy`."""
        for event in self.of_users:
            event.unpickled = False
            event.function = rebound(event.function, memo)
            event.interval = rebound(event.interval, memo)
            if reaches_original(event.function, memo):
                raise InputError(
                    f"This model cannot be copied: its pending event {event.name} would still act "
                    f"on the original. {_REMEDY} Or copy first, and then schedule it on each."
                )

    def _is_built_in(self, function: Callable[..., Any]) -> bool:
        module = getattr(innermost(function), "__module__", None)
        return not self.model.user_is_acting and self.firing is None and is_built_in(module)

    def _keep[H: (Event, EventGenerator)](self, function: Callable[..., Any], handle: H) -> H:
        self.built_in.append((function, handle))
        return handle
