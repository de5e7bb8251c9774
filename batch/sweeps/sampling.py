"""The settings of an experiment that say how its points are drawn."""

from collections.abc import Mapping
from typing import Any

from abm.errors import InputError, shown, unknown_name
from batch.sweeps.designs import DESIGNS, MAX_RUNS, whole_number


def read_design(given: Mapping[str, Any]) -> dict[str, Any]:
    design = given.get("design", "grid")
    if design not in DESIGNS:
        raise unknown_name("design", design, DESIGNS)
    if design == "grid":
        for key in ("samples", "uncertain"):
            if key in given:
                raise InputError(f'{key} needs design = "latin-hypercube" or "sobol".')
        return {"design": design}
    if "samples" not in given or not (given.get("vary") or given.get("uncertain")):
        raise InputError(f"A {design} design needs samples, and parameters under [vary].")
    samples = whole_number("samples", given["samples"], 2, MAX_RUNS)
    if design == "sobol" and samples.bit_count() != 1:
        above = 2 ** samples.bit_length()
        raise InputError(
            f"samples is {samples}, but a sobol design needs a power of 2: {above // 2} or {above}."
        )
    return {"design": design, "samples": samples}


def declared_ranges(model: Any, asked: list[Any], settings: Mapping[str, Any]) -> dict[str, Any]:
    """The declared ranges, by name or field, of the parameters that the experiment leaves open."""
    ranges = model.uncertainties
    if asked and not ranges:
        raise InputError(f"{model.title} declares no uncertain parameters: give them under [vary].")
    known = ["all", *dict.fromkeys(each.field for each in ranges.values()), *ranges]
    places = (settings["parameters"], settings["vary"], *settings["scenarios"])
    taken = {name for each in places for name in each}
    for word in asked:
        if word not in known:
            raise unknown_name("entry of uncertain", word, known)
        if word in taken:
            raise InputError(f"{word} is under uncertain, and is set as well. Keep one.")
    found = {
        name: dict(each.table)
        for name, each in ranges.items()
        if name not in taken and any(word in ("all", each.field, name) for word in asked)
    }
    if asked and not found:
        raise InputError("uncertain has no effect: the experiment sets all that it names.")
    return found


def check_sampling(settings: Mapping[str, Any]) -> None:
    fewer = [each for each in settings["scenarios"] if "samples" in each]
    if settings["design"] != "latin-hypercube" and (fewer or settings["seed_per_draw"]):
        what = "samples in a scenario" if fewer else "seed_per_draw"
        raise InputError(f'{what} needs design = "latin-hypercube".')
    for each in fewer:
        name = f"samples of {shown(each['name'])}"
        each["samples"] = whole_number(name, each["samples"], 2, settings["samples"])
