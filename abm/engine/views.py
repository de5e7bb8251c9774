"""Attributes of agents that live in the model's state and memory, so that each exists once."""

from collections.abc import Callable, Collection, Iterable
from functools import cache
from typing import Any, ClassVar, cast

from abm.core.authorship import users_classes
from submodels.engine.component import Entity

#: The class that stands for each entity.
_CLASSES: dict[Entity, type] = {}


class Viewing:
    """Has every stock, setting and quantity that the components declare for its entity."""

    _entity: ClassVar[Entity]
    #: The names that an assignment passes on to the world.
    _held_elsewhere: Collection[str] = ()

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if "_entity" in vars(cls):
            _CLASSES.setdefault(cls._entity, cls)

    def _pass_on(self, names: frozenset[str]) -> None:
        """From now on an assignment to one of these names goes to the world."""
        self._held_elsewhere = names
        if any(not names.isdisjoint(vars(own)) for own in users_classes(type(self))):
            _watch_assignments(cast(Any, type(self)))

    def _place(self: Any) -> tuple[Any, int]:
        """Its model, and its position among its kind."""
        return self.model, self.index

    def _read(self, name: str) -> Any:
        model, index = self._place()
        return model.dynamics.get(self._entity, name, index)

    def _write(self, name: str, value: Any) -> None:
        (model, index), who = self._place(), getattr(self, "name", "")
        dynamics = model.dynamics
        if not model.user_is_acting:
            dynamics.put(self._entity, name, index, value, who)
            return
        with dynamics.control.standing_still():
            changed = dynamics.put(self._entity, name, index, value, who)
        if changed:
            model.note_own_action(f"{name} set by hand")
            self._was_set_by_hand(name)

    def _was_set_by_hand(self, name: str) -> None:
        """A chance to say that the change will not last, or not apply."""


@cache
def _watch_assignments(kind: Any) -> None:
    """For a user's class that hides a view behind a default or a property of the same name."""
    usual = kind.__setattr__

    def assign(agent: Viewing, name: str, value: Any) -> None:
        if name in agent._held_elsewhere:
            agent._write(name, value)
        else:
            usual(agent, name, value)

    kind.__setattr__ = assign


class View:
    """An attribute for one of those names. The names that an agent's class lists can always be
    assigned to; `ComponentModel.writable` says which others can. The rest are free for a user's
    own attributes.
    """

    is_listed = True

    def __set_name__(self, owner: type[Viewing], name: str) -> None:
        self.name = name
        self.key = (owner._entity, name)
        self.text = ".".join(self.key)  # quicker to look up

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        if agent is None:
            return self
        dynamics = agent.model.dynamics
        start = dynamics.starts_by_text.get(self.text)
        if start is not None and not dynamics.behind:  # rules read stocks very often
            return dynamics.numbers[start + agent.index]
        if self.key in dynamics.composition.fields:
            return dynamics.get(*self.key, agent.index)
        if self.name in vars(agent):
            return vars(agent)[self.name]
        raise AttributeError(f"No component of this world provides {self.text}.")

    def __set__(self, agent: Any, value: Any) -> None:
        if self.name in agent._held_elsewhere:
            agent._write(self.name, value)
        else:
            vars(agent)[self.name] = value

    def __delete__(self, agent: Any) -> None:
        if vars(agent).pop(self.name, self) is self:
            raise AttributeError(self.name)


class _Offered(View):
    """One that no class lists, so that a user's attribute of that name comes first."""

    is_listed = False

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        if agent is None:
            return self
        if self.name in vars(agent):
            return vars(agent)[self.name]
        model, index = agent._place()
        if not hasattr(model, "dynamics") or self.key not in model.dynamics.composition.fields:
            raise AttributeError(f"No component of this world provides {self.text}.")
        return model.dynamics.get(*self.key, index)


class unless_declared(_Offered):
    """Like `property`, but a user's attribute or a component's value of that name comes first."""

    def __init__(self, read: Callable[[Any], Any]) -> None:
        self.read, self.__doc__ = read, read.__doc__

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        try:
            return super().__get__(agent, owner)
        except AttributeError:
            return self.read(agent)


def offer(keys: Iterable[tuple[Entity, str]]) -> None:
    """Give the entities' classes a view on each of these names.

    `__getattr__` would do too, but slows every attribute of an agent, and so every rule.
    """
    for entity, name in keys:
        if (kind := _CLASSES.get(entity)) and not hasattr(kind, name):
            view = _Offered()
            view.__set_name__(kind, name)
            setattr(kind, name, view)


def is_listed(entity: Entity, name: str) -> bool:
    return getattr(vars(_CLASSES[entity]).get(name), "is_listed", False)
