"""Write docs/reference/ from the declarations of parameters and variables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from abm.core.declarations import value_text
from abm.core.recorder import EVENT_VARIABLES
from abm.core.registry import MODEL_CLASS_NAMES, model_class

FOLDER = Path(__file__).parent.parent / "docs" / "reference"


def page(name: str) -> str:
    return "\n".join(_lines(name)).rstrip() + "\n"


def _lines(name: str) -> Iterator[str]:
    model = model_class(name)
    yield f"# {model.title}: presets, parameters and variables\n"
    yield "`make reference` writes this page from the declarations in the code.\n"
    yield "## Presets\n"
    yield f"The default is `{model.default_preset}`.\n"
    rows = [(f"`{key}`", preset.description) for key, preset in model.presets().items()]
    yield from _table(("Preset", "What it is"), rows)

    yield "## Parameters\n"
    yield (
        "The origin is that of the base value. Where the default preset sets another value, "
        "that follows in brackets.\n"
    )
    preset = model.resolve(None, {})
    for group, members in groupby(
        model.parameter_class.declarations().values(), lambda each: each.group
    ):
        if group:
            yield f"### {group}\n"
        described = []
        for each in members:
            value, changed = value_text(each.default), value_text(getattr(preset, each.name))
            value += f" ({changed})" if changed != value else ""
            origin = f"{each.provenance}: {each.source}" if each.source else each.provenance
            described.append(
                (f"`{each.name}`", value, each.unit, each.meaning, each.allowed, origin)
            )
        yield from _table(("Name", "Value", "Unit", "Meaning", "Allowed", "Origin"), described)

    yield "## Variables\n"
    for table, variables in {**model.variables, "events": EVENT_VARIABLES}.items():
        yield f"### {table}.csv\n"
        columns = [(f"`{each.name}`", each.unit, each.meaning) for each in variables]
        yield from _table(("Name", "Unit", "Meaning"), columns)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for row in (headings, ["---"] * len(headings), *rows):
        cells = (cell.replace("|", "\\|").replace("$", "\\$") for cell in row)
        yield "| " + " | ".join(cells) + " |"
    yield ""


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for model_name in MODEL_CLASS_NAMES:
        (FOLDER / f"{model_name}.md").write_text(page(model_name), encoding="utf-8")
