"""Both Watch pages without a browser: their links, and agents who follow typed rules."""

from pathlib import Path

import pytest

from abm import EarthModel

STORED_LINKS = Path(__file__).parents[2] / "formats/share-link-v1-watch.txt"
EARTH = "/watch?model=earth&end_year=2031&n_individuals=120"
WORLD = "/world-watch?end_year=2008&n_individuals=50"
RULES = (
    "awareness_rule=1 if disagree_share > 0.5 else 0&imitation_rule=warming / 10"
    "&election_rule=friendly_share&policy_rule=10 * warming"
)


def test_the_link_holds_year_agent_map_and_speed(visitor):
    visitor.open(EARTH).do("year", value=2029).do("map", value="price").do("speed", value=10)
    codes = [each["code"] for each in visitor.result["atlas"]["countries"]]
    link = visitor.do("ask", kind="government", index=codes.index("BRA")).view["link"]
    assert link.endswith("year=2029&speed=10&agent=government-BRA&map=price")
    detail = visitor.detail
    assert visitor.open(EARTH).view["year"] is None and visitor.detail["kind"] == "country"
    view = visitor.open(link).view
    assert (view["year"], view["map"], view["speed"], visitor.detail) == (2029, "price", 10, detail)

    for field in ("year=soon", "map=rain", "speed=7", "agent=cat-1", "sliders=up"):
        assert field.partition("=")[2][:3].rstrip("-") in visitor.open(f"{EARTH}&{field}").error
        assert visitor.view["link"] == link
    visitor.open(f"{EARTH}&agent=person-120&year=2090")
    assert visitor.view["year"] == 2031
    assert "person-120" in visitor.do("year", value=2030).view["message"]["text"]


@pytest.mark.parametrize(
    "query",
    ["separate=LUX&parties=3&mean_degree=0&awareness_rate=0", "start_year=2000&end_year=2001"],
)
def test_unusual_earths_can_be_watched_and_asked(visitor, query):
    visitor.open(
        f"/watch?model=earth&n_individuals=120&{query}" + "&end_year=2027" * ("end_" not in query)
    )
    codes = [each["code"] for each in visitor.result["atlas"]["countries"]]
    for code in ("LUX", "TUV", "CHN"):
        for kind in ("country", "government", "people"):
            detail = visitor.do("ask", kind=kind, index=codes.index(code)).detail
            assert not visitor.error and (detail["kind"], codes[detail["country"]]) == (kind, code)
        has_people = code == "CHN" or code in query
        assert ("note" not in detail) == has_people


def test_agents_on_earth_explain_themselves_by_the_typed_rule(visitor):
    rules = dict(each.split("=", 1) for each in RULES.split("&"))
    model = EarthModel(rng=1, end_year=2031, n_individuals=120, **rules)
    model.run_for(7)
    me, warming = model.individuals[5], model.warming
    card = visitor.open(f"{EARTH}&{RULES}&agent=person-5").detail["cards"][7]
    share = sum(each.friendly != me.friendly for each in me.acquaintances) / len(me.acquaintances)
    assert [rule["formula"] for rule in card["rules"]] == [
        f"1 if {share:.4g} > 0.5 else 0 gives {int(share > 0.5)}",
        f"{warming:.4g} / 10 gives {warming / 10:.4g}",
    ]
    assert not card["pushes"] and not visitor.detail["pending"]

    bloc = me.social_system
    card = visitor.do("ask", kind="country", index=me.cell.index).detail["cards"][7]
    bloc.hold_election()
    assert card["rules"][0]["formula"].startswith(f"{bloc.friendly_share:.4g} gives")
    assert card["rules"][1]["formula"].endswith(f"= {bloc.mandate:.2f}")
    card = visitor.do("ask", kind="government", index=me.cell.index).detail["cards"][7]
    assert f"In 2030 we chose a carbon price of {10 * warming:.0f} $ per tonne, by" in card["lead"]
    assert card["rules"][0]["typed"] == "10 * warming" and "options" not in card


def test_a_rule_for_one_bloc_leaves_the_others_their_own_reasons(visitor):
    visitor.open(f"{EARTH}&{RULES}&rule_region=China&agent=people-USA")
    card = visitor.detail["cards"][-1]
    assert len(card["pushes"]) == 4 and not any("typed" in rule for rule in card["rules"])


def test_agents_of_the_made_up_world_explain_themselves_by_the_typed_rule(visitor):
    visitor.open(f"{WORLD}&{RULES}&year=2005")
    typed = [
        rule["typed"]
        for kind in ("individual", "system", "government")
        for rule in visitor.do("ask", kind=kind, index=1).detail["cards"][-1]["rules"]
    ]
    assert typed == [each.partition("=")[2] for each in RULES.split("&")]
    assert visitor.view["link"].endswith("year=2005&agent=government-1")


@pytest.mark.parametrize("link", STORED_LINKS.read_text().split())
def test_stored_links_open_as_they_were_written(visitor, link):
    assert visitor.open(link).view["link"] == link and visitor.view["message"] is None


def test_a_government_that_repeats_its_choice_tells_it_once(visitor):
    visitor.open("/watch?model=earth&preset=club&end_year=2036&agent=government-USA")
    assert [each["year"] for each in visitor.detail["history"]] == [2025]
