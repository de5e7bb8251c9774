"""The parameters of MADIAMS. Goods are counted in units of the default initial capital."""

from typing import Literal, Self

from pydantic import model_validator

from abm.core.declarations import Parameters, parameter
from abm.errors import InputError
from abm.madiams.idle import idle_parameters

_PAPER = "Kovalevsky and Hasselmann 2013"


class MadiamsParameters(Parameters):
    end_year: int = parameter(
        100, "year", "Last year of the run, which starts in year 0", "chosen",
        bounds=(1, 1000), group="Run",
    )  # fmt: skip

    production_rule: Literal["fixed", "stocks", "flows"] = parameter(
        "fixed", "", "Whether the goods share is fixed, steered by the stock or steered by sales",
        "published", f"{_PAPER}, eqs. 4, 14, 31", group="Strategies",
    )  # fmt: skip
    price_rule: Literal["fixed", "walras"] = parameter(
        "fixed", "", "Whether the price is fixed or follows excess demand",
        "published", f"{_PAPER}, eq. 54", group="Strategies",
    )  # fmt: skip
    employment_rule: Literal["fixed", "layoffs"] = parameter(
        "fixed", "", "Whether the producer keeps its workers or lays them off as sales fall",
        "published", f"{_PAPER}, eq. 64", group="Strategies",
    )  # fmt: skip
    demand_rule: Literal["share", "wages", "speculation"] = parameter(
        "share", "", "Whether the consumer spends a share of income, spends wages or speculates",
        "published", f"{_PAPER}, eqs. 6, 42, 77", group="Strategies",
    )  # fmt: skip

    productivity: float = parameter(
        0.25, "1/yr", "Output per unit of capital at full employment (ν)",
        "chosen", "So that figure 2 oscillates and figure 3 does not",
        bounds=(0.01, 2), group="Economy",
    )  # fmt: skip
    depreciation: float = parameter(
        0.05, "1/yr", "Share of capital that wears out each year (λ_K)",
        "chosen", "So that figure 2 oscillates and figure 3 does not",
        bounds=(0, 0.5), group="Economy",
    )  # fmt: skip
    initial_capital: float = parameter(
        1.0, "goods", "Capital in year 0 (K_0)", "chosen", bounds=(0.001, 1000), group="Economy"
    )
    initial_unsold_goods: float = parameter(
        0.1, "goods", "Unsold goods in year 0 (G_0)", "chosen", bounds=(0, 1000), group="Economy"
    )

    initial_goods_share: float = parameter(
        0.6, "", "Share of output made for consumers in year 0; the rest is invested (ρ_G)",
        "published", f"{_PAPER}, figure 1", bounds=(0.01, 1), group="Producer",
    )  # fmt: skip
    production_adjustment: float = parameter(
        0.2, "1/yr", "How fast the stocks and flows rules change the goods share (λ_G)",
        "published", f"{_PAPER}, figure 2", bounds=(0.0001, 5), group="Producer",
    )  # fmt: skip
    target_stock_ratio: float = parameter(
        0.1, "", "Unsold goods per unit of capital that the stocks rule aims for (α_G)",
        "chosen", "So that figure 2 oscillates and figure 3 does not",
        bounds=(0, 2), group="Producer",
    )  # fmt: skip
    initial_price: float = parameter(
        1.0, "", "Consumer price in year 0, as a multiple of the production price (p/p_0)",
        "chosen", bounds=(0.1, 10), group="Producer",
    )  # fmt: skip
    price_adjustment: float = parameter(
        0.2, "1/yr", "How fast the walras rule changes the price (α/p_0)",
        "chosen", "Above the growth rate, so that the stock levels off as in figure 6",
        bounds=(0.0001, 5), group="Producer",
    )  # fmt: skip
    layoff_rate: float = parameter(
        0.5, "1/goods", "Share of workers laid off per unit of lost sales (λ_C of eq. 64)",
        "chosen", "So that capital peaks and falls as in figure 7",
        bounds=(0.0001, 10), group="Producer",
    )  # fmt: skip
    recovery_rate: float = parameter(
        0.0, "1/yr", "Share of the unemployed that the layoffs rule rehires each year",
        "chosen", "An addition; 0 gives the paper's model", bounds=(0, 5), group="Producer",
    )  # fmt: skip

    consumption_share: float = parameter(
        0.6, "", "Share of income spent on goods (ρ_C); under the wages rule, in year 0 only",
        "published", f"{_PAPER}, figure 1", bounds=(0.01, 1), group="Consumer",
    )  # fmt: skip
    wage_share: float = parameter(
        0.85, "", "Share of the highest sustainable consumption that workers can win (q)",
        "chosen", "So that the stock grows as in figure 5", bounds=(0.01, 1), group="Consumer",
    )  # fmt: skip
    wage_adjustment: float = parameter(
        0.3, "1/yr", "How fast negotiation changes wages (λ_C of eq. 42)",
        "chosen", "Well above the growth rate, as eq. 51 expects",
        bounds=(0.0001, 5), group="Consumer",
    )  # fmt: skip

    shock_year: float = parameter(
        20.0, "year", "When the employment shock and the demand shock strike",
        "published", f"{_PAPER}, figure 7", bounds=(0, 1000), group="Shock",
    )  # fmt: skip
    employment_shock: float = parameter(
        0.0, "", "Share of workers who lose their jobs in the shock",
        "published", f"{_PAPER}: 0.05 in figure 7, else none", bounds=(0, 0.99), group="Shock",
    )  # fmt: skip
    demand_shock: float = parameter(
        0.0, "", "Share of demand that is lost for good in the shock",
        "chosen", "An addition; 0 gives the paper's model", bounds=(0, 0.99), group="Shock",
    )  # fmt: skip

    def idle(self) -> dict[str, str]:
        return idle_parameters(self)

    @model_validator(mode="after")
    def _speculators_start_with_demand(self) -> Self:
        if self.demand_rule == "speculation" and self.initial_price <= 1:
            raise InputError(
                f"initial_price is {self.initial_price:g}, but must be above 1 when demand_rule is "
                "speculation: speculators buy nothing at or below the production price."
            )
        return self
