"""The five models under Mesa's own SolaraViz: `solara run examples/stock_solara_viz.py`."""

import solara
from mesa.visualization import SolaraViz, make_plot_component

from abm import BahamaModel, EarthModel, MadiamsModel, SusclimeModel, WorldEarthModel
from dashboard.lab import CountryMap, Inspector, NetworkGraph, model_params

# For each model: its class, a preset, the column to plot, and a parameter to slide.
MODELS = {
    "earth": (EarthModel, "voters", "warming", "conformity"),
    "world": (WorldEarthModel, "coupled", "warming", "learning_rate"),
    "susclime": (SusclimeModel, "exp-3a", "consumption", "tax"),
    "madiams": (MadiamsModel, "stocks", "stock_ratio", "depreciation"),
    "bahama": (BahamaModel, "p-co", "emissions", "retention"),
}


@solara.component
def ModelPage(name):
    model_class, preset, column, parameter = MODELS[name]
    # Built here and not at import, so that each visitor has a model of their own.
    model = solara.use_memo(lambda: model_class(preset=preset, rng=1), [])
    parameters = {"preset": preset, "rng": 1} | model_params(model, parameter)
    of_people = [CountryMap, NetworkGraph] if hasattr(model, "individuals") else []
    components = [make_plot_component(column), *of_people, Inspector]
    SolaraViz(model, components=components, model_params=parameters)


@solara.component
def Page():
    name = solara.use_reactive("earth")
    solara.ToggleButtonsSingle(name, list(MODELS))
    ModelPage(name.value).key(name.value)
