import pytest

from batch.validation.reproduction.susclime import section
from batch.validation.reproduction.susclime_tables import Experiments, table_checks


@pytest.fixture(scope="module")
def susclime():
    return section()


@pytest.mark.parametrize(("label", "count"), [("3e, fitted", 80), ("4e, not fitted", 40)])
def test_the_tables_are_met_to_one_and_a_half_points_and_four_at_worst(susclime, label, count):
    cells = [c for c in susclime.checks if "Experiment" in c.quantity and label in c.group]
    errors = [abs(cell.computed - cell.published) for cell in cells]
    assert len(errors) == count
    assert sum(errors) / count <= 1.5
    assert max(errors) <= 4


def test_each_bound_belongs_to_a_miss_and_lies_just_above_it(susclime):
    bounded = [check for check in susclime.checks if check.bound is not None]
    assert len(bounded) == len(susclime.known_misses) > 0
    assert [check for check in bounded if abs(check.error) < 0.9 * check.bound] == []


def test_the_tax_delay_is_not_passed_off_as_independent(susclime):
    (delay,) = (check for check in susclime.checks if check.quantity.startswith("Delay"))
    assert delay.group.endswith("used in the fit")


def test_every_check_passes_and_every_plate_has_data(susclime):
    assert [check for check in susclime.checks if not check.passed] == []
    assert all(axes.has_data() for plate in susclime.plates for axes in plate.figure.axes)


@pytest.mark.parametrize("printed", ["learning_from_production", "losses_on_output"])
def test_the_checks_notice_a_changed_equation(printed):
    assert not all(check.passed for check in table_checks(Experiments({printed: True})))
