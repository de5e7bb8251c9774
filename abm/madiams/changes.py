"""Dated changes in MADIAMS."""

from collections.abc import Collection
from typing import Any

from abm.core.changes import SETS_THE_START, SHAPES_THE_RUN, Changes, require_later
from abm.errors import InputError
from abm.madiams.strategies import RULES, named_strategy

_SHOCK = {"shock_year", "employment_shock", "demand_shock"}
_FIXED = {"end_year": SHAPES_THE_RUN, "demand_rule": "wages are kept up under one rule only"}


class MadiamsChanges(Changes):
    @classmethod
    def why_fixed(cls, parameters: Any, name: str) -> str:
        return SETS_THE_START if name.startswith("initial_") else _FIXED.get(name, "")

    @classmethod
    def check(cls, year: int, parameters: Any, names: Collection[str]) -> None:
        p = parameters
        if p.employment_shock or p.demand_shock:
            require_later(year, p, "shock_year", _SHOCK.intersection(names))
        sets_wages_only = p.demand_rule == "wages" and p.employment_rule != "layoffs"
        if "consumption_share" in names and sets_wages_only:
            raise InputError(f"With demand_rule=wages, consumption_share {SETS_THE_START[3:]}.")

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        model, p = self.model, self.model.parameters
        for name in {"productivity", "depreciation"}.intersection(names):
            setattr(model.producer, name, getattr(p, name))
        for rule in RULES:
            agent = model.consumer if rule == "demand_rule" else model.producer
            # A user's own rule stays, unless the change names another.
            if rule in names or getattr(agent, rule) == named_strategy(
                getattr(before, rule), before
            ):
                setattr(agent, rule, named_strategy(getattr(p, rule), p))
        if _SHOCK.intersection(names):
            model.schedule_shock()
