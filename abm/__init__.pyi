from .bahama.model import BahamaModel
from .core.errors import InputError, InputWarning, SolverError
from .core.policy import Decision, HumanPlayer, Option, PolicyAgent, Region
from .madiams.agents import Consumer, Producer
from .madiams.market import Market
from .madiams.model import MadiamsModel
from .susclime.agents import SusclimePlanner
from .susclime.model import SusclimeModel
from .world.agents import Cell, Individual, SocialSystem
from .world.government import Planner
from .world.model import WorldEarthModel
from .world.processes import Process, Stock

__all__ = [
    "BahamaModel",
    "Cell",
    "Consumer",
    "Decision",
    "HumanPlayer",
    "Individual",
    "InputError",
    "InputWarning",
    "MadiamsModel",
    "Market",
    "Option",
    "Planner",
    "PolicyAgent",
    "Process",
    "Producer",
    "Region",
    "SocialSystem",
    "SolverError",
    "Stock",
    "SusclimeModel",
    "SusclimePlanner",
    "WorldEarthModel",
]
