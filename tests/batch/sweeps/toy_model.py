"""A model with known answers that can fail on request. Workers import it, so it is no fixture."""

import math
import os
import signal
import time
from pathlib import Path
from typing import ClassVar, Literal

from abm.core.declarations import Parameters, Variable, parameter
from abm.core.model import ScenarioModel
from abm.files.table import Column


def _number(default, low=-10, high=1000):
    return parameter(default, "", "", "chosen", bounds=(low, high))


class ToyParameters(Parameters):
    end_year: int = _number(2, 1)
    a: float = _number(0.0)
    b: float = _number(0.0)
    c: float = _number(0.0)
    pause: float = _number(0.0)
    trouble: Literal["none", "raise", "stop", "give-up", "nan", "die", "die-once"] = parameter(
        "none", "", "", "chosen"
    )
    marker: str = parameter("", "", "", "chosen")
    offset_file: str = parameter("", "", "", "chosen")


class Toy(ScenarioModel):
    name = title = "toy"
    default_preset = "plain"
    parameter_class = ToyParameters
    start_year = 0
    headlines = (("world", "ishigami"),)
    variables: ClassVar = {
        "world": [Variable(name, "", "") for name in ("year", "ishigami", "line", "noise")],
        "regions": [Variable(name, "", "") for name in ("year", "name", "share")],
    }

    @classmethod
    def resolve(cls, preset, parameters):
        return ToyParameters.check(parameters)

    def __init__(self, **keywords):
        super().__init__(**keywords)
        self.offset = 0
        if self.parameters.offset_file:
            table = self.read_table("offset_file", [Column("offset", "number")])
            self.offset = table.columns["offset"][0]
        self.record()

    def advance(self):
        p = self.parameters
        if p.pause:
            time.sleep(p.pause)
        if p.trouble == "raise":
            raise ZeroDivisionError("on request")
        if p.trouble in ("stop", "give-up"):
            self.stop("on request", failed=p.trouble == "give-up")
        if p.trouble == "die" or (p.trouble == "die-once" and not Path(p.marker).exists()):
            if p.marker:
                Path(p.marker).touch()
            os.kill(os.getpid(), signal.SIGKILL)

    def report(self):
        p = self.parameters
        world = {
            "year": self.year,
            "ishigami": math.sin(p.a) + 7 * math.sin(p.b) ** 2 + 0.1 * p.c**4 * math.sin(p.a),
            "line": math.nan if p.trouble == "nan" else self.offset + p.a * self.year + self.seed,
            "noise": self.rng.random(),
        }
        regions = {"year": [self.year] * 2, "name": ["=1+1", "$x^$"], "share": [p.a, p.b]}
        return {"world": world, "regions": regions}
