from .chart import Chart
from .country_map import CountryMap
from .event_log import EventLog
from .inspector import Inspector
from .lab import Lab
from .network_graph import NetworkGraph
from .sliders import Sliders, model_params

__all__ = [
    "Chart",
    "CountryMap",
    "EventLog",
    "Inspector",
    "Lab",
    "NetworkGraph",
    "Sliders",
    "model_params",
]
