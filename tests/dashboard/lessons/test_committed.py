"""The runs bear out the fixed words of the lesson on committed people."""

import numpy as np
import pytest

from dashboard.lessons.committed import followers_rule, has_tipped
from dashboard.shell.runs import build


def test_who_is_committed_matters_as_much_as_how_many(runs, varied):
    few, _, many = runs("committed")
    assert all(run.last("friendly_share") < 0.2 for run in few) and all(map(has_tipped, many))
    run = many[0]
    assert run.series("friendly_share")[2023] == pytest.approx(0.69, abs=0.01)
    model = build(run.setup)
    lot, leaning = np.array(model.lots), np.array([each.leaning for each in model.individuals])
    assert model.acquaintances.mean_degree == pytest.approx(10, abs=1)
    assert (leaning < 0).mean() == pytest.approx(0.38, abs=0.01)
    assert ((lot < 0.5) & (leaning < 0)).mean() == pytest.approx(0.19, abs=0.015)
    assert ((lot < 0.3) & (leaning > 0)).mean() == pytest.approx(0.19, abs=0.015)

    for rule, tips in (
        (followers_rule("lot < 0.5 and leaning < 0"), True),
        (followers_rule("lot < 0.3 and leaning > 0"), False),
        (followers_rule("0", threshold=0.5), True),
    ):
        assert has_tipped(varied(run, awareness_rule=rule)) == tips, rule
