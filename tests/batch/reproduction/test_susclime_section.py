import pytest

from batch.reproduction.susclime import section
from batch.reproduction.susclime_tables import Experiments, table_checks


@pytest.fixture(scope="module")
def susclime():
    return section()


def test_the_tables_are_met_to_one_and_a_half_points_and_four_at_worst(susclime):
    errors = [abs(c.computed - c.published) for c in susclime.checks if "Experiment" in c.quantity]
    assert len(errors) == 80
    assert sum(errors) / 80 <= 1.5
    assert max(errors) <= 4


def test_every_check_passes_and_every_plate_has_data(susclime):
    assert [check for check in susclime.checks if not check.passed] == []
    assert all(axes.has_data() for plate in susclime.plates for axes in plate.figure.axes)


@pytest.mark.parametrize("printed", ["learning_from_production", "losses_on_output"])
def test_the_checks_notice_a_changed_equation(printed):
    assert not all(check.passed for check in table_checks(Experiments({printed: True})))
