from collections import Counter

import pytest

from batch.reproduction.bahama import section, table_checks
from batch.reproduction.bahama_tables import published_tables


def test_every_published_target_is_met():
    checks = section().checks
    assert [check for check in checks if not check.passed] == []
    assert Counter((check.tolerance, check.error_unit) for check in checks) == {
        (2, "%"): 4 * 11,
        (5, "%"): 2 * 2 * 11,
        (0.4, "points"): 3 * 2 * 11,
        (1, "periods"): 4 * 2 + 2,
        (0.001, "%"): 2 * 2,
    }


@pytest.mark.parametrize(
    ("key", "spoil", "misses"),
    [
        (("n-mi", "concentration_ppm", "world"), lambda path: 1.03 * path, 11),
        (("bau", "emissions", "annex-1"), lambda path: 0.94 * path, 11),
        (("p-co", "net_damage_percent", "annex-1"), lambda path: path + 0.5, 11),
        (("p-mi", "clean_capital", "annex-1"), lambda path: path.shift(2, fill_value=0), 1),
        (("p-co", "adaptation_capital", "annex-1"), lambda path: 0 * path, 1),
    ],
)
def test_a_wrong_result_is_reported(key, spoil, misses):
    published = published_tables()
    checks = table_checks(published, published | {key: spoil(published[key])})
    assert sum(not check.passed for check in checks) == misses
