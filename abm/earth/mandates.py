"""How Earth's governments take office: what planners are left to set, and their first mandates."""

from typing import TYPE_CHECKING

import numpy as np

from abm.earth.government import EarthPlanner
from abm.earth.paths import POLICY_YEAR
from abm.earth.planning import settle
from abm.errors import InputError, SolverError, warn
from submodels.compilation import Array
from submodels.engine.solver import foresee

if TYPE_CHECKING:
    from abm.earth.model import EarthModel


def leave_to_planners(model: "EarthModel") -> None:
    """Planners start from today's levels whatever the paths say, and the user is told so."""
    if not model.planners:
        return
    p, dynamics, told = model.parameters, model.dynamics, model.idle_parameters()
    paths, regions = p.paths(), [planner.region.index for planner in model.planners]
    for name in (each.name for each in dynamics.composition.instruments if each.planned):
        path = dynamics.path(("region", name))
        path[:, regions] = path[0, regions]
        if name not in told and (given := [each for each in regions if paths[name][each]]):
            who = model.regions[given[0]].name
            warn(
                f"{name} has no effect where a planner governs, as in {who}: use governance=fixed."
            )
    if p.club_price != "" and any(
        year > POLICY_YEAR for each in regions for year, _ in paths["club_member"][each]
    ):
        warn(
            "The years in club_member have no effect where a planner governs, as it joins and "
            "leaves when it likes. For a club that starts late, give club_price a path."
        )
    for step in dynamics.composition.steps:
        unseen = {name for _, name in step.reads} & {"surface_warming", "co2_ppm", "methane_ppb"}
        if unseen and ("system", "harm") in step.writes:
            warn(
                f"Planners see the harm to others only through world.warming, but {step.title} "
                f"reads world.{min(unseen)}. Their mandates will count for too little."
            )


def grant_mandates(model: "EarthModel") -> None:
    p = model.parameters
    first = {"nash": "none", "cooperative": "full"}.get(p.governance, p.initial_mandates)
    mandates = [float(first == "full")] * len(model.regions)
    if first == "today" and model.planners and p.end_year >= POLICY_YEAR:
        try:
            mandates = todays_mandates(model)
        except SolverError as error:
            raise InputError(f"This world cannot start: {error}") from None
    for bloc in model.social_systems:
        # A user's class may have set its own.
        bloc.mandate = bloc.first_mandate = bloc.mandate or mandates[bloc.region.index]


def todays_mandates(model: "EarthModel") -> list[float]:
    """For each region, the mandate at which its planner picks today's price when it first decides.

    It is 0 where the planner would pay more anyway, where there is no price today, and where no
    planner governs. Where none would do, it is the nearer end, and `unmatched` names the region.
    """
    dynamics, outlook = model.dynamics, model.outlook
    time = float(POLICY_YEAR - 1 - model.start_year)
    tolerance = model.parameters.solver_tolerance
    state = foresee(dynamics.programs.run, dynamics.state, dynamics.scale, (0.0, time), tolerance)
    dynamics.programs.raise_waiting_error()
    if state is None:
        raise SolverError("the planners could not compute the world of their first decision.")
    outlook.look_from(time, state)
    mandates = [0.0] * len(model.regions)
    too_dear: dict[str, bool] = {}

    def reply(planner: EarthPlanner) -> Array:
        region = planner.region.index
        price = [each.name for each in planner.instruments].index("carbon_price")
        today = outlook.present_levels(region)[price]
        levels = planner.search(mandates[region], carbon_price=today)[0]
        probes = np.array([levels, levels])
        probes[:, price] = 0.999 * today, 1.001 * today + 1e-3
        own, others = np.diff(outlook.welfare(region, probes), axis=0)[0]
        # A price of 0 needs no mandate. There the two slopes may be next to nothing, as the haze
        # that goes with the first tonnes offsets their warming, and their ratio means nothing.
        is_found = today > 0 and others > 1e-15
        mandates[region] = min(max(float(-own / others), 0.0), 1.0) if is_found else 0.0
        too_dear[planner.region.name] = today > 0 and own + max(others, 0.0) < 0
        return levels

    founders = dynamics.path(("region", "club_member")).copy()
    for _ in range(2):  # a mandate and the other levels depend on each other
        settle(model, model.planners, time, reply)
    dynamics.path(("region", "club_member"))[:] = founders
    model.unmatched = [name for name in too_dear if too_dear[name]]
    return mandates
