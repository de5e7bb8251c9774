"""A new policy agent: it does not look ahead, but raises the tax as the world warms."""

from abm import Decision, PolicyAgent, WorldEarthModel


class Thermostat(PolicyAgent):
    def decide(self):
        excess = max(0, self.model.warming - 1)
        tax = 2e12 * excess  # $/GtC: about 550 $ per tonne of CO2 for each degree
        return Decision({"tax": tax}, f"It is {excess:.2f} K too warm.")


# One class governs everywhere; a dict leaves the regions it does not name to the planner.
for label, agents in [("Planners", None), ("Rich", {"rich": Thermostat}), ("All", Thermostat)]:
    model = WorldEarthModel(preset="nash", policy_agent_class=agents, rng=1)
    model.run_model()
    print(f"{label}: {model.warming:.2f} K in 2100")
