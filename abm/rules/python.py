"""From formulas to a script with the subclasses that do the same."""

import ast
import copy
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from abm.errors import InputError
from abm.rules.kinds import BUILT_IN
from abm.rules.rule import Rule

#: By agent: the name of the subclass, and the model's keyword for it.
_SUBCLASSES = {
    "person": ("MyPerson", "individual_class"),
    "electorate": ("MyVoters", "social_system_class"),
    "government": ("MyGovernment", "policy_agent_class"),
}
_BASES = {
    "earth": {"person": "Person", "electorate": "Bloc", "government": "PolicyAgent"},
    "world": {"person": "Individual", "electorate": "SocialSystem", "government": "PolicyAgent"},
}
#: A dated change of an instrument reaches a government at once only if the model knows its kind.
_KNOWN_GOVERNMENTS = {"earth": "PriceByRule", "world": "TaxByRule"}
_MODELS = {"earth": "EarthModel", "world": "WorldEarthModel"}
_NOT_FROM_MATH = ("min", "max", "abs", "clip")
_WHO_STARTS_FRIENDLY = ("rule_start_friendly", "rule_share", "rule_region")
_HEAD = '"""Your rules as Python. Change them, and run this file where worldearth is installed."""'
_ENDING = '''def run(seed, **rules):
    model = {model}(
{settings}        **rules,
    )
    model.run_model()
    return model


def report(name, models):
    """The last year, as a mean over runs with different luck."""
    ends = [model.tables()["world"].iloc[-1] for model in models]
    year = ends[0]["year"]
    warming = fmean(end["warming"] for end in ends)
    support = fmean(end["friendly_share"] for end in ends)
    print(f"{{name}}, {{year:.0f}}: {{warming:+.2f}} degrees, {{100 * support:.0f}} % support")


seeds = {seeds}
my_rules = {{
{own}}}
models = [run(seed, **my_rules) for seed in seeds]
model = models[0]  # to look into
report("Your rules", models)
report("Built-in rules", [run(seed) for seed in seeds])
'''


def python_script(
    model_class: Any,
    preset: str | None,
    changes: Mapping[str, Any],
    seed: int,
    dated: Sequence[Any] = (),
    more_seeds: Sequence[int] = (),
) -> str:
    """A script that gives the run of these settings, with classes in place of the formulas.

    It prints the means over `seed` and `more_seeds`, beside those of the built-in rules.
    """
    p, name = model_class.resolve(preset, changes), model_class.name
    regions = _regions(name, p)
    of_rules = {key for key, each in p.declarations().items() if each.group == "Rules"}
    if late := sorted(of_rules.intersection(key for change in dated for key in change)):
        raise InputError(f"In a script, {late[0]} cannot change in mid-run. Use year in a formula.")
    settings = {"preset": repr(preset or model_class.default_preset), "rng": "seed"}
    settings |= {key: repr(getattr(p, key)) for key in changes if key not in of_rules}
    bases = dict(_BASES[name])
    if dated:
        settings["changes"] = repr(list(dated))
        bases["government"] = _KNOWN_GOVERNMENTS[name]
    own = {key: repr(getattr(p, key)) for key in _WHO_STARTS_FRIENDLY if p.rule_start_friendly}
    imported, classes = {_MODELS[name]}, []
    for agent, (subclass, keyword) in _SUBCLASSES.items():
        rules = [rule for rule in p.typed_rules().values() if rule.kind.agent == agent]
        if rules:
            imported.add(bases[agent])
            methods = ["\n".join(_method(rule, name, p, regions)) for rule in rules]
            classes.append(f"class {subclass}({bases[agent]}):\n" + "\n\n".join(methods))
            by_region = "{" + ", ".join(f"{each!r}: {subclass}" for each in regions) + "}"
            own[keyword] = by_region if regions and agent == "government" else subclass
    ending = _ENDING.format(
        model=_MODELS[name],
        settings="".join(f"        {key}={value},\n" for key, value in settings.items()),
        seeds=[seed, *more_seeds],
        own="".join(f"    {key!r}: {value},\n" for key, value in own.items()),
    )
    imports = _imports(name, imported, "".join(classes))
    return "\n\n\n".join([f"{_HEAD}\n\n{imports}", *classes, ending])


def _imports(model: str, names: set[str], code: str) -> str:
    government = _KNOWN_GOVERNMENTS[model]
    lines = {
        "import math": "math." in code,
        "from statistics import fmean\n": True,
        f"from abm import {', '.join(sorted(names - {government}))}": True,
        f"from abm.{model}.government import {government}": government in names,
        "from abm.rules.formulas.functions import clip": "clip(" in code,
        "from abm.rules.rule import checked": "@checked" in code,
        "from submodels.economy.prices import TONNES_OF_CO2_PER_GTC": "TONNES_OF" in code,
    }
    return "\n".join(line for line, is_needed in lines.items() if is_needed)


def _regions(model: str, p: Any) -> list[str]:
    """Those that the rules are limited to, as the model spells them."""
    given = [each.strip() for each in p.rule_region.split(";") if each.strip()]
    if not given or (model == "world" and p.cells_file):
        return given
    return p.ruled_regions(p.party_names() if model == "earth" else ("rich", "poor", "world"))


def _method(rule: Rule, model: str, p: Any, regions: list[str]) -> Iterator[str]:
    kind = rule.kind
    method = "price" if kind.agent == "government" else kind.method
    yield f'    @checked("{kind.parameter}")'
    yield f"    def {method}({', '.join(['self', *kind.arguments])}):"
    yield f'        """{kind.result}."""'
    exempt = []
    if regions and kind.agent != "government":
        region = "self.social_system.region" if kind.agent == "person" else "self.region"
        exempt.append(f"{region}.name not in {regions!r}")
    if p.rule_share < 1 and kind.agent == "person":
        exempt.append(f"self.model.lots[self.index] >= {p.rule_share!r}")
    if exempt:
        yield f"        if {' or '.join(exempt)}:"
        yield f"            return {kind.quantities[BUILT_IN].python}"
    for known in (kind.quantities[name] for name in rule.formula.names):
        if known.python != known.name:
            yield f"        {known.name} = {known.python}"
    yield f"        return {ast.unparse(_AsPython().visit(copy.deepcopy(rule.formula.tree)))}"
    if kind.agent != "government":
        return
    yield "\n    def decide(self):"
    if model == "earth":
        yield '        return {"carbon_price": self.price()}'
        return
    yield "        p = self.model.parameters"
    yield '        levels = {name: getattr(p, f"{name}_level") for name in self.region.levels}'
    yield '        return levels | {"tax": self.price() * TONNES_OF_CO2_PER_GTC}'


class _AsPython(ast.NodeTransformer):
    def visit_Call(self, node: Any) -> ast.expr:
        self.generic_visit(node)
        name = node.func.id
        return node if name in _NOT_FROM_MATH else _call(f"math.{name}", *node.args)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        """Python's `**` can give a complex number, or a whole one of any size."""
        self.generic_visit(node)
        match node:
            case ast.BinOp(_, ast.Pow(), ast.Constant(2 | 3)):
                return node
            case ast.BinOp(base, ast.Pow(), exponent):
                return _call("math.pow", base, exponent)
        return node

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        """In a formula `2 or 3` is 1; in Python it is 2."""
        self.generic_visit(node)
        return node if _is_yes_or_no(node) else _call("bool", node)


def _call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name), list(arguments), [])


def _is_yes_or_no(node: ast.expr) -> bool:
    match node:
        case ast.BoolOp(_, operands):
            return all(map(_is_yes_or_no, operands))
        case ast.Compare() | ast.UnaryOp(ast.Not()) | ast.Name("friendly" | "in_force"):
            return True
    return False
