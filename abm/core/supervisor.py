"""Who is in control of a run, and the guards that make every run end."""

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from abm.core.authorship import is_built_in
from abm.core.control import Control
from abm.errors import InputError, warn

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

#: Turns of a user's loop, with the run standing still, from which the loop counts as endless.
MOST_IDLE_TURNS = 200_000
#: Ten times the longest run that any `end_year` parameter allows.
MOST_STEPS = 10_000
_PROGRESS = 1e-3  # steps


class Supervisor:
    """Stands between a user's calls and Mesa's event loop."""

    def __init__(self, model: "ScenarioModel[Any]") -> None:
        self.model = model
        self.built = False
        self.control = Control()
        self.control.take()
        #: Those of the model's own `step` and `advance` that ran in the step being closed.
        self.ran: set[str] = set()
        self._depth = 0
        self._closed_at = 0.0
        self._interruption = ""
        self._idle_turns = 0
        self._idle_since = 0.0

    @property
    def user_is_acting(self) -> bool:
        return self.built and not self.control.is_held_here

    @property
    def is_between_steps(self) -> bool:
        """Whether all that falls on the present step's date has happened."""
        return self.built and not self._depth and self.model.time % 1 == 0

    def finish_building(self) -> None:
        self.built = True
        self.model._audit.take_stock()
        if changes := getattr(self.model, "_changes", None):
            changes.make_due()
        self.model._audit.remember()
        self.control.give_back()

    def hand_over(self, *, to_user: bool) -> bool:
        """Give control to the user or to the model, and tell whether the user had it."""
        before, audit = self.user_is_acting, self.model._audit
        if to_user and not before:
            with self.control.lock:
                audit.remember()
                self.control.give_back()
        elif before and not to_user:
            with self.control.standing_still():
                audit.note_changes_by_hand()
                audit.forget()
                self.control.take()
        return before

    def pass_time(self, move: Callable[..., None], *arguments: float) -> None:
        """Call one of Mesa's ways to pass time, and check that the run went along."""
        if not self.built:
            self.finish_building()
        if self._interruption:
            self._warn_of_interruption()
        self.count_turn()
        user_was_acting = self.hand_over(to_user=False)
        self._depth += 1
        try:
            move(*arguments)
        except BaseException as error:
            self._interruption = f"{type(error).__name__} in year {self.model.year:g}"
            raise
        finally:
            self._depth -= 1
            self.hand_over(to_user=user_was_acting)
        if not self._depth:
            self._require_steps()

    def step_to_the_end(self) -> None:
        model = self.model
        usual = model._take_step
        while model.running:
            closed_at = self._closed_at
            # This loop is supervised as a whole, which saves doing so for each step.
            step = model._mesa_step if model.step == usual else model.step
            before = None if step is model._mesa_step else model.time
            step()
            if self._closed_at == closed_at and model.running:
                self._require_steps()
                if model.time == before:
                    raise InputError(
                        "model.step() was replaced by a function that passes no time, so the run "
                        "would never end. Call the original from it, or schedule an event instead."
                    )

    def close_step(self) -> None:
        """Call the `step` of the model's class, which may be a user's."""
        model = self.model
        self._closed_at, self.ran = model.time, set()
        years = model.datacollector.model_vars.get("year", ())
        rows = len(years)
        type(model).step(model)
        if "step" in self.ran and not model.stop_reason:
            self._warn_of_missing_calls(recorded=len(years) > rows)
        elif model.running:
            self._answer_missing_step(recorded=len(years) > rows)
        if self._closed_at >= MOST_STEPS and model.running:
            raise InputError(
                f"The run has taken {MOST_STEPS} steps without reaching end_year, which is now "
                f"{model.end_year}. Leave model.end_year and model.year as the model sets them."
            )

    def count_turn(self) -> None:
        """Count a user's attempt to pass time, to end an endless loop."""
        if not self.user_is_acting:
            return
        model = self.model
        if model.running and model.time > self._idle_since + _PROGRESS:
            self._idle_since, self._idle_turns = model.time, 0
        self._idle_turns += 1
        if self._idle_turns < MOST_IDLE_TURNS:
            return
        self._idle_turns = 0
        if model.running:
            raise InputError(
                f"A loop keeps turning while the run stands at time {model.time:g}, so it would "
                "never end. Call model.step() in it, or use model.run_model()."
            )
        raise InputError(
            f"A loop keeps turning though the run ended in {model.year:g}, and the year no longer "
            "moves. Loop `while model.running`, and give a later end_year for a longer run."
        )

    def _warn_of_missing_calls(self, *, recorded: bool) -> None:
        """A user's `advance` or `record` that left out the model's own in the first step."""
        kind = type(self.model)
        if self._closed_at != 1 or is_built_in(kind.__module__):
            return
        built_in = [base for base in kind.__mro__ if is_built_in(base.__module__)]
        # The `advance` of `ScenarioModel` itself does nothing.
        has_advance = sum("advance" in vars(base) for base in built_in) > 1
        missing = {"advance": has_advance and "advance" not in self.ran, "record": not recorded}
        for name in filter(missing.get, missing):
            if self.model.running and not _calls_super(getattr(kind, name)):
                warn(
                    f"{kind.__name__}.{name}() does not call super().{name}(), so the model's "
                    f"own {name}() never runs. Add that call."
                )

    def _answer_missing_step(self, *, recorded: bool) -> None:
        """A `step` that keeps its own records, or calls the base only at times, may go on."""
        model, owner = self.model, type(self.model).__name__
        if not recorded and not _calls_super(type(model).step):
            raise InputError(
                f"{owner}.step() does not call super().step(), so nothing is recorded and the run "
                "would never end. Add that call."
            )
        warn(f"{owner}.step() did not call super().step(), which advances and records each step.")
        model._finish_if_due()

    def _require_steps(self) -> None:
        """Mesa drops its schedule of steps when the run ends, and when a step raises an error."""
        model = self.model
        if not model.running or model.time < self._closed_at + 1:
            return
        cause = (
            f"it ended in {model.year:g}, and setting `running` does not revive it"
            if model._final_year is not None
            else f"its steps broke off at time {self._closed_at:g}, after an error or interruption"
        )
        raise InputError(f"This run cannot go on: {cause}. Build a new model.")

    def _warn_of_interruption(self) -> None:
        interruption, self._interruption = self._interruption, ""
        if self.model.running:
            self.model.note_own_action(f"continuation after {interruption}")
            warn(
                f"This run was interrupted by {interruption}. What was under way then is lost, "
                "and a recurring event does not return. Build a new model for sound results."
            )


def _calls_super(method: Any) -> bool:
    return inspect.isfunction(method) and "super" in inspect.getclosurevars(method).builtins
