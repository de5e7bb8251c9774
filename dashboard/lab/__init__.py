"""Solara components for a live model, in Mesa's `SolaraViz`, in Jupyter and in the app.

`Lab(EarthModel, individual_class=Mine)` puts them together. The names in `__all__` are public.
"""

import lazy_loader

# `__init__.pyi` lists them. Each is imported on first use:
# a server whose lab nobody opens never loads Solara.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
