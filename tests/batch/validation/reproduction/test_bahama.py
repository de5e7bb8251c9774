from collections import Counter

import pytest

from batch.validation.reproduction.bahama import section, table_checks
from batch.validation.reproduction.bahama_tables import published_tables


def test_every_published_value_and_date_is_met():
    checks = section().checks
    assert [check for check in checks if not check.met] == []
    assert Counter(check.error_unit for check in checks) == {
        "%": (5 + 2 * 2) * 11 + 2 * 2,  # concentration, bau, and the Nash checks
        "GtC/yr": 4 * 2 * 11,
        "trillion $": (4 + 5 + 2 + 2) * 2 * 11,
        "points": 2 * 4 * 2 * 11,
        "periods": 5 * 2 + 2 * 2,
    }
    compared = [check for check in checks if check.quantity[-4:].isdigit()]
    assert len(compared) == sum(map(len, published_tables().values()))


@pytest.mark.parametrize(
    ("group", "quantity", "published", "tolerance"),
    [
        ("Concentration (ppm)", "n-co, 2105", 693, 2),
        ("Emissions without damage (GtC/yr)", "bau, annex-1, 2115", 13, 5),
        ("Emissions (GtC/yr)", "n-co, non-annex-1, 2105", 17.3, 0.865 + 0.05),
        ("Dirty capital (trillion $)", "n-co, non-annex-1, 2115", 134, 6.7 + 0.5),
        ("Net damage (%)", "n-co, annex-1, 2115", 6.1, 0.4),
        ("Change of output (%)", "n-co, annex-1, 2115", -8.9, 1),
        ("First year of clean capital", "n-co, non-annex-1", 2115, 0),
        ("First year of adaptation capital", "n-co, non-annex-1", 2045, 0),
    ],
)
def test_targets_and_tolerances(group, quantity, published, tolerance):
    tables = published_tables()
    checks = {(check.group, check.quantity): check for check in table_checks(tables, tables)}
    check = checks[group, quantity]
    assert (check.published, check.tolerance) == pytest.approx((published, tolerance))


@pytest.mark.parametrize(
    ("key", "spoil", "misses"),
    [
        (("n-mi", "concentration_ppm", "world"), lambda path: 1.03 * path, 11),
        (("bau", "emissions", "annex-1"), lambda path: 0.94 * path, 11),
        (("p-co", "net_damage_percent", "annex-1"), lambda path: path + 0.5, 11),
        (("p-mi", "clean_capital", "annex-1"), lambda path: path.shift(1, fill_value=0), 9 + 1),
        (("p-co", "adaptation_capital", "annex-1"), lambda path: 0 * path, 5 + 1),
        (("n-co", "emissions", "non-annex-1"), lambda path: path.replace(17.3, 4.9), 1),
        (("n-co", "dirty_capital", "non-annex-1"), lambda path: 1.06 * path, 11),
        (("n-mi", "output_change_percent", "annex-1"), lambda path: path - 1.1, 11),
    ],
)
def test_a_wrong_result_is_reported(key, spoil, misses):
    published = published_tables()
    checks = table_checks(published, published | {key: spoil(published[key])})
    assert sum(not check.passed for check in checks) == misses
