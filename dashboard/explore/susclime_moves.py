"""A game of SUSCLIME, replayed from its start: a game is nothing but its list of moves."""

from typing import NamedTuple

from abm.core.policy import HumanPlayer
from dashboard.shell.runs import Checkpoint, Run, build
from dashboard.shell.setup import Setup


class Move(NamedTuple):
    """Levels from 0 to 1, which the region reaches by the next decision."""

    tax: float = 0.0
    subsidy: float = 0.0


def play(checkpoint: Checkpoint, setup: Setup, region: str, moves: tuple[Move, ...]) -> Run:
    """The world up to the next decision that the player has to make, or to its end."""
    model = build(setup, policy_agent_class={region: HumanPlayer})
    player = next(each for each in model.regions if each.name == region).policy_agent
    for move in moves:
        player.choose(**move._asdict())
        for _ in range(model.parameters.decision_interval):
            checkpoint()
            if model.running:
                model.step()
    return Run(setup, model.tables(), model.stop_reason, {"over": not model.running})
