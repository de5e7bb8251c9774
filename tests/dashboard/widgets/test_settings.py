"""All settings speaks as the sliders do."""

import re

import pytest

from abm.errors import InputError
from dashboard.explore.chart_page import ChartPage
from dashboard.shell.setup import Setup
from dashboard.site import PAGES
from dashboard.widgets.settings import all_settings, typed_value
from dashboard.widgets.world_controls import WORLD_PANEL


@pytest.mark.parametrize("page", [each for each in PAGES if issubclass(each, ChartPage)])
def test_a_field_has_its_sliders_label_no_large_exponent_and_reads_back(page):
    setup, sliders = page.default_setup(), page.panel.controls()
    for field in all_settings(page.panel, setup):
        name = field["name"]
        assert name not in sliders or sliders[name].label.startswith(field["label"])
        assert not re.search(r"\de\+", str(field["value"])), name
        if field.get("kind") in ("number", "numbers") and field["value"]:
            again = setup.changed({name: typed_value(page.panel, setup, name, field["value"])})
            usual = getattr(setup.parameters, name)
            assert getattr(again.parameters, name) == pytest.approx(usual, rel=1e-5), name


def test_a_tax_is_typed_and_refused_in_dollars_per_tonne():
    setup = Setup.of("world")
    assert typed_value(WORLD_PANEL, setup, "tax_level", "300") == pytest.approx(1.1e12)
    for typed in ("-1", "nan", "1,5", "", "1e400"):
        with pytest.raises(InputError, match=r"Carbon tax must be a number from 0 to .* \$/t"):
            typed_value(WORLD_PANEL, setup, "tax_level", typed)
