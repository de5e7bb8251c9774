import pandas as pd
import pytest

from abm import MadiamsModel, Producer
from batch.validation.reproduction.madiams import checks_of
from batch.validation.reproduction.madiams_cases import VARIANTS, random_runs, run


@pytest.mark.parametrize("preset", MadiamsModel.presets())
def test_each_variant_matches_its_exact_solution_over_seeded_parameters(preset):
    checks = [check for model in random_runs(preset, 6, seed=1) for check in checks_of(model)]
    assert len(checks) >= 18
    assert [check for check in checks if not abs(check.error) <= 1e-6] == []


@pytest.mark.parametrize("preset", VARIANTS)
def test_a_model_that_is_slightly_wrong_is_caught(preset):
    class Wasteful(Producer):
        def invest(self, market):
            return super().invest(market) - 1e-6 * market.capital

    checks = checks_of(run(preset, producer_class=Wasteful, end_year=15))
    assert not next(check for check in checks if "capital in" in check.quantity).passed


def test_the_command_meets_every_tolerance_and_draws_the_eight_figures(cli, tmp_path):
    result = cli("reproduce", "madiams", "--out", "report")
    assert result.returncode == 0, result.stdout
    table = pd.read_csv(tmp_path / "report/report.csv")
    assert table.group.nunique() == 7
    assert table.passed.all()
    page = (tmp_path / "report/report.html").read_text(encoding="utf-8")
    assert all(f"<figcaption>Figure {number}." in page for number in range(1, 9))
