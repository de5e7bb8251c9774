"""The lab as a Solara app: `solara run app.py`. Put a model or agents of your own in here."""

import solara

from abm import EarthModel
from dashboard.app import Layout, serve_all_pages
from dashboard.lab import Lab

__all__ = ["Layout", "Page"]  # Solara finds both by name

serve_all_pages()  # Explore, Watch and the rest keep their addresses


@solara.component
def Page() -> None:
    Lab(EarthModel)
