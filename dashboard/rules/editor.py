"""The editor of the Rules page: the rules in force, what is being typed, and how it is shown."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from abm.errors import InputError, shown, unknown_name
from abm.rules.formulas.errors import FormulaError
from abm.rules.formulas.formula import Formula
from abm.rules.formulas.functions import FUNCTIONS
from abm.rules.formulas.spelling import MAX_LENGTH
from abm.rules.kinds import RuleKind
from abm.rules.ready import READY_RULES
from dashboard.rules.notes import side_note, why_idle
from dashboard.rules.plot import drawing
from dashboard.rules.ranges import Ranges
from dashboard.rules.words import EXAMPLES, TABS, WORDS
from dashboard.shell.setup import Setup

_FOR_ALL = {"rule_share": 1.0, "rule_region": "", "rule_start_friendly": False}
NO_RULES: dict[str, Any] = dict.fromkeys(TABS, "") | _FOR_ALL
_DRAFT = "draft_"


class Editor:
    """`setup` has the rules that were last run; a draft is text that differs from them."""

    #: Its own fields in a link.
    FIELDS = ("rule", "against", *(_DRAFT + name for name in TABS))

    def __init__(self, setup: Setup, fields: Mapping[str, str] | None = None) -> None:
        self.setup = setup
        self._drafts: dict[str, str] = {}
        self._against = ""
        fields = fields or {}
        self.turn_to(fields.get("rule") or min(TABS, key=lambda name: name not in setup.keywords))
        for name in TABS:
            if _DRAFT + name in fields:
                self.type(name, fields[_DRAFT + name])
        self.draw_against(fields.get("against", ""))

    @property
    def kind(self) -> RuleKind:
        return self._kind(self.rule)

    def fields(self) -> dict[str, str]:
        drafts = {_DRAFT + name: text for name, text in self._drafts.items()}
        return {"rule": self.rule} | ({"against": self._against} if self._against else {}) | drafts

    def start_text(self, name: str) -> str:
        """What stands for the built-in rule. A government's is no formula."""
        kind = self._kind(name)
        return "" if kind.agent == "government" else kind.built_in_formula(self.setup.parameters)

    def text(self, name: str) -> str:
        return self._drafts[name] if name in self._drafts else self._in_force(name)

    def turn_to(self, name: str) -> None:
        self.rule, self._against = self._kind(name).parameter, ""

    def type(self, name: str, text: str) -> None:
        if not isinstance(text, str) or len(text) > 2 * MAX_LENGTH:
            raise InputError(f"A formula is text of at most {MAX_LENGTH} characters.")
        # Half an emoji cannot go into a link.
        self._drafts[self._kind(name).parameter] = text = text.encode(errors="replace").decode()
        if text == self._in_force(name):
            del self._drafts[name]

    def draw_against(self, name: str) -> None:
        if name and name not in self.kind.quantities:
            raise unknown_name("quantity", name, self.kind.quantities)
        self._against = name

    def apply(self) -> None:
        """Put the drafts in force. One with a mistake stays a draft, and is turned to."""
        self.setup = self.drafted()
        self._drafts = {name: text for name, text in self._drafts.items() if self._mistake(name)}
        if self._drafts and self.rule not in self._drafts:
            self.turn_to(next(iter(self._drafts)))

    def take_ready(self, name: str) -> str:
        """A ready rule in place of its agent's formulas. Returns what the visitor must be told.

        A share that the visitor chose stays; one that came with another ready rule goes with it.
        """
        if name not in READY_RULES:
            raise unknown_name("ready rule", name, READY_RULES)
        given, notes = dict(READY_RULES[name].parameters), []
        self.turn_to(next(iter(given)))
        fellows, before = self._fellows(), self._ready()
        own = {} if before else self.own_rules()
        notes += [f"It replaces your {TABS[k]} rule: {own[k]}." for k in fellows if k in own]
        if self.kind.agent == "person":
            given = {"rule_share": 1.0, "rule_start_friendly": False} | given
            p, brought = self.setup.parameters, READY_RULES[before].parameters if before else {}
            if p.rule_share not in (1, brought.get("rule_share"), given["rule_share"]):
                notes.append(
                    f"Your share of {100 * p.rule_share:g} % stays; the ready rule's is "
                    f"{100 * given.pop('rule_share'):g} %."
                )
            if p.rule_start_friendly and not (before or given["rule_start_friendly"]):
                notes.append("Its followers do not start as supporters.")
        self.setup = self.setup.changed(dict.fromkeys(fellows, "") | given)
        self._drafts = {each: text for each, text in self._drafts.items() if each not in fellows}
        return " ".join(notes)

    def move_to(self, setup: Setup) -> None:
        """Take the rules to another scenario. One that does not fit there becomes a draft."""
        old = self.setup.keywords
        typed = {name: old[name] for name in TABS if name in old} | self._drafts
        self.setup, self._drafts, self._against = setup, typed, ""
        for name in NO_RULES.keys() & old.keys() - TABS.keys():
            with suppress(InputError):  # a region that is not there; the page shows "everywhere"
                self.setup = self.setup.changed({name: old[name]})
        self.apply()

    def drafted(self) -> Setup:
        """The setup that `apply` would give."""
        sound = [name for name in self._drafts if not self._mistake(name)]
        return self.setup.changed({name: self._value(name) for name in sound})

    def is_drafted(self, name: str) -> bool:
        return name in self._drafts

    def own_rules(self) -> dict[str, str]:
        """What is typed in place of a built-in rule, whether or not it was run."""
        return {name: text for name in TABS if (text := self._value(name))}

    def to_download(self) -> Setup:
        """With what is typed; if that is no change, with the built-in rule that is shown."""
        setup = self.setup.changed({name: self._value(name) for name in self._drafts})
        if setup.parameters.typed_rules():
            return setup
        if not (text := self.start_text(self.rule)):
            raise InputError("Write a rule first.")
        return setup.changed({self.rule: text})

    def describe(self) -> dict[str, Any]:
        p, rule = self.setup.parameters, self.rule
        question, answer = WORDS[self.setup.model][rule]
        mistake = self._mistake(rule)
        regions = p.party_names() if self.setup.model == "earth" else ["rich", "poor"] * p.regions
        return {
            "rule": rule,
            "tabs": [
                {"name": name, "label": label, "changed": self.text(name) != self.start_text(name)}
                for name, label in TABS.items()
            ],
            "question": question,
            "answer": answer,
            "example": EXAMPLES[rule],
            "text": self.text(rule),
            "is_built_in": self.text(rule) == self.start_text(rule),
            "unrun": bool(self._drafts),
            "mistake": mistake and _marked(mistake),
            "idle": why_idle(p, rule),
            "note": side_note(self.setup, rule),
            "functions": ", ".join(each.usage for each in FUNCTIONS.values()),
            "ready": self._ready(),
            "ready_rules": [
                {"name": key, "title": each.title, "idea": each.idea, "source": each.source}
                for key, each in READY_RULES.items()
            ],
            "share": self.kind.agent == "person" and _share_control(p),
            "start_friendly": p.rule_start_friendly,
            "region": p.rule_region,
            "regions": [each for each in dict.fromkeys([*regions, p.rule_region]) if each],
        }

    def draw(self, ranges: Ranges) -> dict[str, Any]:
        text = self.text(self.rule).strip() or self.start_text(self.rule)
        return drawing(self.kind, text, self._against, ranges[self.rule], self.setup.parameters)

    def _kind(self, name: str) -> RuleKind:
        if not isinstance(name, str) or name not in TABS:
            raise InputError(f"There is no rule {shown(name)}. Choose from: {', '.join(TABS)}.")
        parameter_class: Any = self.setup.model_class.parameter_class
        return parameter_class.rule_kinds[name]

    def _in_force(self, name: str) -> str:
        return self.setup.keywords.get(name) or self.start_text(name)

    def _value(self, name: str) -> str:
        text = self.text(name).strip()
        return "" if text == self.start_text(name) else text

    def _mistake(self, name: str) -> FormulaError | None:
        try:
            if text := self._value(name):
                Formula(text, self._kind(name).quantities)
        except FormulaError as error:
            return error
        return None

    def _fellows(self) -> list[str]:
        """The rules of the agent that is shown."""
        return [name for name in TABS if self._kind(name).agent == self.kind.agent]

    def _ready(self) -> str:
        """The ready rule that this agent has, whoever follows it; or nothing."""
        now: dict[str, Any] = {name: self._value(name) for name in self._fellows()}
        if self.kind.agent == "person":
            now["rule_start_friendly"] = self.setup.parameters.rule_start_friendly
        for key, (*_, given) in READY_RULES.items():
            if self.rule in given and all(given.get(k, NO_RULES[k]) == now[k] for k in now):
                return key
        return ""


def _marked(error: FormulaError) -> dict[str, Any]:
    text, problem, start, end = error.text, error.problem, error.start, error.end
    if problem.startswith("Unknown name"):  # the chips list the names
        problem = problem.partition(" Choose from:")[0]
        problem += " The names that it can use are below." * ("Did you mean" not in problem)
    before = "…" * (start > 40) + text[max(start - 40, 0) : start]
    after = text[end : end + 40] + "…" * (len(text) > end + 40)
    return {"problem": problem, "parts": [before, text[start:end], after]}


def _share_control(p: Any) -> dict[str, Any]:
    share, has_rule = p.rule_share, p.awareness_rule or p.imitation_rule or p.rule_start_friendly
    return {
        "name": "rule_share",
        "kind": "number",
        "label": "Who thinks and talks this way",
        "value": round(100 * share, 4),
        "unit": "% of people",
        "low": 0,
        "high": 100,
        "step": 1,
        "changed": share != 1,
        "idle": "" if has_rule or share == 1 else "Change a rule first.",
    }
