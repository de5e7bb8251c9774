from .bahama.model import BahamaModel
from .core.policy import Decision, HumanPlayer, Option, PolicyAgent, Region
from .earth.agents import Bloc, Country, Person
from .earth.government import EarthPlanner
from .earth.model import EarthModel
from .engine.declaring import (
    Component,
    Instrument,
    Parameter,
    Quantity,
    Setting,
    Stock,
    equation,
)
from .engine.processes import Process
from .errors import EarlyStopWarning, InputError, InputWarning, SolverError
from .madiams.agents import Consumer, Producer
from .madiams.market import Market
from .madiams.model import MadiamsModel
from .society.agents import Cell, Individual, SocialSystem
from .summit.delegates import Delegate, play_summit
from .summit.game import Summit
from .summit.policy import SummitMove, SummitPolicy
from .susclime.agents import SusclimePlanner
from .susclime.model import SusclimeModel
from .world.government import Planner
from .world.model import WorldEarthModel

__all__ = [
    "BahamaModel",
    "Bloc",
    "Cell",
    "Component",
    "Consumer",
    "Country",
    "Decision",
    "Delegate",
    "EarlyStopWarning",
    "EarthModel",
    "EarthPlanner",
    "HumanPlayer",
    "Individual",
    "InputError",
    "InputWarning",
    "Instrument",
    "MadiamsModel",
    "Market",
    "Option",
    "Parameter",
    "Person",
    "Planner",
    "PolicyAgent",
    "Process",
    "Producer",
    "Quantity",
    "Region",
    "Setting",
    "SocialSystem",
    "SolverError",
    "Stock",
    "Summit",
    "SummitMove",
    "SummitPolicy",
    "SusclimeModel",
    "SusclimePlanner",
    "WorldEarthModel",
    "equation",
    "play_summit",
]
