"""Which of Ada-BaHaMa's parameters have no effect under which settings."""

from typing import TYPE_CHECKING

from abm.core.idle import Need, unmet

if TYPE_CHECKING:
    from abm.bahama.parameters import BahamaParameters

_OF_ADAPTATION = "adaptation_effectiveness adaptation_scale adaptation_exponent"


def idle_parameters(p: "BahamaParameters") -> dict[str, str]:
    """For each parameter that these settings leave without effect: what it needs.

    A column of `regions_file` may meet a need, so rules on regional values hold only without one.
    """
    listed = bool(p.regions_file)
    several = listed or len(p.region_names) > 1
    rises = [name for name in p.declarations() if name.endswith("_rise")]
    return unmet(
        [
            # In a Nash solution, each region's plan is its best reply already.
            Need("solution=pareto", p.solution == "pareto", "weights defectors"),
            Need("solution=nash", p.solution == "nash", "max_rounds"),
            Need("more than one region", several, "solution weights defectors"),
            # Without damage no region's choices touch another, so all solutions are the same.
            Need(
                "damages=true",
                p.damages,
                "solution weights defectors damage_threshold catastrophic_carbon "
                + _OF_ADAPTATION
                + " adaptation" * p.adaptation,
            ),
            Need("adaptation=true", p.adaptation, _OF_ADAPTATION),
            Need(
                "an adaptation_effectiveness above 0",
                listed or any(p.adaptation_effectiveness),
                "adaptation_scale adaptation_exponent" + " adaptation" * p.adaptation,
            ),
            Need("an elimination above 0", p.elimination > 0, "preindustrial_carbon"),
            Need(
                "a final_population other than initial_population",
                listed or p.final_population != p.initial_population,
                "population_convergence",
            ),
            Need("a run without regions_file", not listed, "region_names"),
            Need(
                "a population_convergence above 0",
                listed or p.population_convergence > 0,
                "final_population",
            ),
            Need(
                "a productivity_growth above 0",
                listed or p.productivity_growth > 0,
                "productivity_growth_decline",
            ),
            *(
                Need(f"a {rise} above 0", listed or getattr(p, rise), f"{rise}_year {rise}_width")
                for rise in rises
            ),
        ]
    )
