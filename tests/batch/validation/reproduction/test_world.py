from batch.validation.reproduction import world


def test_all_three_cases_match_pycopancore():
    checks = world.section().checks
    # Every number in the five reference tables is compared, and the paper's six flows.
    assert len(checks) == 2 * 10 * 8 + (30 + 50) * 5 + 2 * 32 + 6
    assert [check for check in checks if not check.passed] == []


def test_the_comparison_notices_a_wrong_parameter(monkeypatch):
    monkeypatch.setitem(world.CASES["plain"], "ocean_solubility", 1.4)
    checks, _ = world.compare_exactly("plain")
    assert not all(check.passed for check in checks)
