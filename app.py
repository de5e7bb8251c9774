"""For `solara run app.py`. `worldearth serve` shows the same pages."""

from dashboard.app import routes

__all__ = ["routes"]
