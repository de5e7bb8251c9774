import re
import runpy
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("own_*.py")), ids=lambda path: path.stem)
def test_example_is_short_and_its_change_cools_the_world(script, capsys):
    assert len(script.read_text().splitlines()) < 40
    runpy.run_path(str(script), run_name="__main__")
    first, *_, last = map(float, re.findall(r"([\d.]+) K in 2100", capsys.readouterr().out))
    assert last < first - 0.02
