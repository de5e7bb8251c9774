"""The output columns of the World-Earth model."""

from abm.core.declarations import Variable

PER_PERSON = "$/(person yr)"

_YEAR = Variable("year", "year", "Date; the first row is the initial state")
_NAME = Variable("name", "", "Name")
_VEGETATION = Variable("terrestrial_carbon", "GtC", "Carbon in vegetation and soil", "Land carbon")
_FOSSILS = Variable("fossil_carbon", "GtC", "Carbon left in the ground", "Fossil carbon left")
_TOTALS = (
    Variable("population", "people", "Population"),
    Variable("output", "$/yr", "Economic output, after climate damage"),
    Variable("emissions", "GtC/yr", "Carbon from burning fossil fuels and biomass"),
    Variable("fossil_emissions", "GtC/yr", "Carbon from burning fossil fuels"),
    Variable("friendly_share", "share", "Individuals who are environmentally friendly"),
    Variable("capital", "$", "Productive capital"),
    Variable("consumption", "$/yr", "Output consumed"),
    Variable("investment", "$/yr", "Output invested in productive capital"),
    Variable("adaptation_spending", "$/yr", "Output invested in adaptation"),
    Variable("unsold_output", "$/yr", "Output added to the unsold goods, or taken from them"),
    Variable("wellbeing", PER_PERSON, "Consumption per person, plus the worth of vegetation"),
    Variable("damage_share", "share", "Output lost to the climate", "Climate damage"),
    Variable("fossil_energy", "GJ/yr", "Energy from fossil fuels"),
    Variable("biomass_energy", "GJ/yr", "Energy from biomass"),
    Variable("renewable_energy", "GJ/yr", "Energy from other renewables"),
    Variable("renewable_share", "share", "Energy that comes from renewables other than biomass"),
    Variable("employment", "share", "Workers who have work"),
    Variable("unsold_goods", "$", "Goods made and not yet sold"),
)

VARIABLES = {
    "world": (
        _YEAR,
        Variable("atmospheric_carbon", "GtC", "Carbon in the air"),
        Variable("ocean_carbon", "GtC", "Carbon in the upper ocean"),
        _VEGETATION,
        _FOSSILS,
        Variable("co2_ppm", "ppm", "Concentration of CO2", "CO2 in the air"),
        Variable("warming", "K", "Global temperature above the pre-industrial one"),
        *_TOTALS,
        Variable("land_uptake", "GtC/yr", "Photosynthesis less respiration"),
        Variable("ocean_uptake", "GtC/yr", "Carbon that the ocean takes from the air"),
        Variable("migration", "people/yr", "People who move between social systems"),
        Variable("subsidy_coverage", "share", "People in social systems that allow a subsidy"),
        Variable("tax_coverage", "share", "People in social systems that allow a tax"),
        Variable("ban_coverage", "share", "People in social systems that ban fossil fuels"),
    ),
    "social_systems": (
        _YEAR,
        _NAME,
        Variable("region", "", "The region it belongs to"),
        *_TOTALS,
        Variable("renewable_knowledge", "GJ", "Experience with renewables"),
        Variable("has_subsidy", "", "Whether the region's subsidy applies here"),
        Variable("has_tax", "", "Whether the region's tax applies here"),
        Variable("has_fossil_ban", "", "Whether fossil fuels are banned"),
        _VEGETATION,
        Variable("protected_carbon", "GtC", "Vegetation that the friendly want left unharvested"),
        Variable("fertility", "1/yr", "Births per person"),
        Variable("mortality", "1/yr", "Deaths per person"),
    ),
    "regions": (
        _YEAR,
        _NAME,
        *_TOTALS,
        Variable("tax", "$/GtC", "Level of the emissions tax, as last decided"),
        Variable("subsidy", "$/GJ", "Level of the subsidy for renewables, as last decided"),
        Variable("adaptation", "share", "Output set aside for adaptation, as last decided"),
        Variable("adaptation_capital", "$", "Dykes, crops and the like that lessen damage"),
    ),
    "cells": (_YEAR, _NAME, Variable("social_system", "", "Its owner"), _VEGETATION, _FOSSILS),
    "individuals": (
        _YEAR,
        Variable("name", "", "The individual's number, from 0"),
        Variable("cell", "", "Home"),
        Variable("friendly", "", "Whether environmentally friendly"),
    ),
    "network": (
        Variable("first", "", "An individual's number"),
        Variable("second", "", "The number of an acquaintance"),
    ),
}

HEADLINES = tuple(
    ("world", name)
    for name in ("warming", "co2_ppm", "emissions", "population", "wellbeing", "friendly_share")
)
