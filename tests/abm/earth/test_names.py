"""Countries are understood as people name them, wherever one is named."""

import pytest

from abm import EarthModel, InputError
from abm.earth.government import PathFollower
from abm.earth.names import country_code
from abm.earth.start import table

SMALL = {"preset": "current-policies", "n_individuals": 120, "end_year": 2030}
NAMES = {
    "Turkey": "TUR", "Türkiye": "TUR", "UK": "GBR", "CH": "CHE", "NA": "NAM", "Austria": "AUT",
    "japan": "JPN", "Germany": "DEU", "U.S.": "USA", "South Korea": "KOR", "Russia": "RUS",
    "Korea, Republic of": "KOR", "Ivory Coast": "CIV", "Czech Republic": "CZE", "UAE": "ARE",
    "The Netherlands": "NLD", "Viet Nam": "VNM", "DR Congo": "COD", "Niger": "NER",
}  # fmt: skip


@pytest.mark.parametrize(("name", "code"), NAMES.items())
def test_a_country_is_separated_by_its_name_or_short_form(name, code):
    assert EarthModel.resolve(None, {"separate": f"{name}, BRA"}).separate == (code, "BRA")


def test_no_other_spelling_takes_a_countrys_own_name_or_code():
    countries = table("countries")
    for column in ("name", "iso3"):
        assert [country_code(each) for each in countries[column]] == countries["iso3"].tolist()


def test_every_setting_that_names_a_government_takes_them():
    class Own(PathFollower):
        pass

    p = EarthModel.resolve(
        "cooperation",
        {
            "separate": "Germany",
            "walkout": "USA, de; Japan, Korea, Taiwan",
            "decisions": "EU 2025: carbon_price=90; CHN 2025: carbon_price=9",
            "rule_region": "DEU; in",
            "policy_rule": "50",
        },
    )
    assert p.walking_out() == ["United States", "Germany", "Japan, Korea, Taiwan"]
    assert list(p.given_decisions()) == [(2025, "European Union"), (2025, "China")]
    assert p.ruled_regions(p.party_names()) == ["Germany", "India"]
    model = EarthModel(**SMALL, policy_agent_class={"US": Own})
    assert [r.name for r in model.regions if type(r.policy_agent) is Own] == ["United States"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"separate": "Germny"}, r"Did you mean 'Germany' \(DEU\)"),
        ({"separate": "EU"}, "European Union is a bloc"),
        ({"separate": "Germany,DE"}, "DEU is named 2 times"),
        ({"carbon_price": "Japan=50"}, "separate=JPN"),
    ],
)
def test_a_name_that_does_not_fit_gets_the_remedy(settings, message):
    with pytest.raises(InputError, match=message):
        EarthModel.resolve("current-policies", settings)
