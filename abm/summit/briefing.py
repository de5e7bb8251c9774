"""A party's briefing, from its data: its interests, its voters, and what it has to lose."""

from typing import TYPE_CHECKING

import numpy as np

from abm.summit import score
from abm.summit.club import Club
from abm.summit.elections import Electorate
from abm.summit.figures import Figures, todays_policies
from abm.summit.policy import LEVER, Json
from abm.summit.situation import replayed
from submodels.energy.choice import FUELS

if TYPE_CHECKING:
    from abm.summit.game import Summit


def briefing(game: "Summit", party: int) -> Json:
    replay, today = replayed(game), todays_policies(game)
    now = {name: column[0, party] for name, column in today.parties.items()}
    world = {name: column[0] for name, column in today.world.items()}
    voters, blocs = replay.terms[0][party].voters, replay.regions[party].social_systems
    people = now["population"]
    facts = {
        "People": f"{people / 1e9:.1f} billion" if people > 1e9 else f"{people / 1e6:.0f} million",
        "Income per person": f"${round(now['output'] / people, -2):,.0f} a year",
        "CO₂ from fuels, per person": f"{1e9 * now['fossil_co2'] / people:.1f} tonnes a year",
        "Share of the world's emissions": f"{100 * now['gases'] / world['gases']:.0f} %",
        "Carbon price today": LEVER["price"].text(voters.todays_price),
        "Willing to pay": f"{voters.support} %",
    }
    claim = sum(replay.dynamics.get("system", "fund_claim", bloc.index) for bloc in blocs)
    sections = {
        "Your interests": _interests(now, world, claim),
        "Your voters": _voters(voters),
        "What you have to lose": _losses(today, party),
        "The club": Club.of(game.parameters).terms,
        "Your score": f"{score.RULES} Yours is {score.targets(game)[party]} points.",
    }
    return {
        "name": game.names[party],
        "blocs": [bloc.name for bloc in blocs],
        "facts": [{"label": label, "value": value} for label, value in facts.items()],
        "sections": [{"title": title, "text": text} for title, text in sections.items()],
    }


def _interests(now: Json, world: Json, claim: float) -> str:
    fuel = max(FUELS, key=lambda each: now[f"{each}_ej"])
    dirtier = (now["fossil_co2"] / now["output"]) / (world["fossil_co2"] / world["output"])
    burden = "more than" if dirtier > 1.15 else "less than" if dirtier < 0.85 else "as much as"
    text = (
        f"{100 * now['fossil_energy_ej'] / now['energy_ej']:.0f} % of your energy is fossil, "
        f"{fuel} above all. For your income, a carbon price costs you {burden} it costs the world "
        "on average."
    )
    if (cleared := now["land_co2"] / now["co2"]) > 0.15:
        text += f" Clearing land makes {100 * cleared:.0f} % of your CO₂, so your forests matter."
    if claim > 0.005:
        return f"{text} You get {100 * claim:.0f} % of all that is paid into the fund: ask for it."
    return f"{text} You get nothing from the fund, and poorer blocs will ask you to pay into it."


def _voters(voters: Electorate) -> str:
    freedom = ("hardly free", "partly free", "free")[int(np.digitize(voters.freedom, (0.3, 0.7)))]
    text = (
        f"{voters.support} % are willing to pay for climate action. Heat wins more of "
        f"them over; bills put them off, unless a dividend pays them back. Elections are {freedom}"
    )
    if voters.lose_below is None:
        text += ", so voters cannot throw you out for doing too much."
    else:
        text += f". Below {voters.lose_below} % you lose, and the winners tie your hands."
    if voters.demand_above is not None:
        text += (
            f" Above {voters.demand_above} % you lose if you charge less than "
            f"{LEVER['price'].text(voters.demanded_price)}."
        )
    return text


def _losses(today: Figures, party: int) -> str:
    then = today.of_party(party, today.years[-1])
    return (
        f"With today's policies the world is {today.final_warming:.1f} °C warmer in 2100 than in "
        f"1850-1900, and it is {then['local_warming']:.1f} °C warmer where your people live. Heat "
        f"then takes {then['damage']:.1f} % of your output every year, against "
        f"{100 * today.world['damage_share'][-1]:.1f} % for the world."
    )
