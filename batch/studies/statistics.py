"""Statistics of a finished sweep: spread over seeds, and Sobol indices."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa

from batch.sweeps.designs import salib, unit_problem
from batch.sweeps.experiment import Experiment
from batch.sweeps.layout import Layout
from batch.sweeps.results import Results, to_frame

QUANTILES = {"q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95}
_LEAST_COMPLETE = 0.95
_MOST_SOBOL_YEARS = 10


def over_seeds(results: Results) -> Iterator[pd.DataFrame]:
    """For each point and year: the number of runs, and each variable's mean and quantiles."""
    return map(partial(_statistics, results.layout), results.tables(results.layout.variables))


def _statistics(layout: Layout, rows: pa.Table) -> pd.DataFrame:
    """One variable at a time: a point with many seeds is large, and is not copied whole."""
    keys = ["point", *layout.parameters, *layout.row_keys]
    groups = to_frame(rows.select(keys)).groupby(keys)
    sizes, codes = groups.size(), groups.ngroup().to_numpy()
    columns = {"runs": sizes.to_numpy()}
    for variable in layout.variables:
        values = pd.Series(rows[variable].to_numpy()).groupby(codes)
        columns[f"{variable}_mean"] = values.mean().to_numpy()
        quantiles = values.quantile(list(QUANTILES.values())).to_numpy().reshape(len(sizes), -1)
        columns |= {f"{variable}_{label}": quantiles[:, at] for at, label in enumerate(QUANTILES)}
    return pd.DataFrame(columns, index=sizes.index).reset_index()


def point_means(results: Results, variables: Sequence[str], years: Sequence[int]) -> pd.DataFrame:
    """The mean over seeds in these years, with the number of `runs` behind it."""
    layout, means = results.layout, []
    for piece in results.values(variables, year=years):
        groups = piece.groupby(["point", *layout.parameters, *layout.row_keys])
        means.append(groups[list(variables)].mean().assign(runs=groups.size()))
    return pd.concat(means).reset_index()


def sobol_indices(experiment: Experiment, results: Results) -> tuple[pd.DataFrame, list[str]]:
    """First-order and total indices of the mean over seeds, and notes on what was left out.

    Saltelli's (2010) estimators, with 95 % bootstrap intervals. They need every point of a
    sample, so a sample is dropped whole if one of its runs gave no value.
    """
    layout = results.layout
    years = results.years[-_MOST_SOBOL_YEARS if experiment.settings["years"] else -1 :]
    means = point_means(results, layout.variables, years)
    keys = ["scenario"] * ("scenario" in layout.parameters) + layout.row_keys
    return _sobol(experiment, means, keys, layout.variables, "a failed or stopped run")


def outcome_indices(experiment: Experiment, table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The same for the outcomes in `table`, which has a row for each run."""
    keys = ["scenario"] * ("scenario" in table) + ["outcome"]
    frames, notes = [], []
    for name in (each.name for each in experiment.outcomes):
        groups = table[np.isfinite(table[name])].assign(outcome=name).groupby(["point", *keys])
        means = groups[[name]].mean().assign(runs=groups.size()).reset_index()
        found, said = _sobol(experiment, means, keys, [name], "a run in which it has no number")
        frames += [] if found.empty else [found.drop(columns="variable")]
        notes += said if len(means) else [f"{name} has no Sobol indices: no run gave it a number."]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(), notes


def _sobol(
    experiment: Experiment,
    means: pd.DataFrame,
    keys: list[str],
    variables: Sequence[str],
    flaw: str,
) -> tuple[pd.DataFrame, list[str]]:
    names = list(experiment.design.axes)
    block, samples = len(names) + 2, experiment.settings["samples"]
    frames, notes = [], []
    constant: dict[str, list[str]] = {}
    groups = means.groupby(keys, sort=False)
    for key, rows in groups:
        rows = rows[rows["runs"] == experiment.replicates]
        rows = rows[rows.groupby(rows["point"] // block)["point"].transform("size") == block]
        used, labels = len(rows) // block, dict(zip(keys, key, strict=True))
        if used < samples:
            verdict = "rest on" if used >= _LEAST_COMPLETE * samples else "are left out: there are"
            notes.append(
                f"The Sobol indices for {', '.join(map(str, key))} {verdict} only {used} of "
                f"{samples} samples without {flaw}."
            )
        if used < _LEAST_COMPLETE * samples:
            continue
        for variable in variables:
            values = rows[variable].to_numpy()
            if np.ptp(values) > 1e-12 * np.abs(values).max():  # a constant has no variance to share
                own = labels | {"variable": variable, "parameter": names}
                frames.append(pd.DataFrame(own | _indices(values, len(names)) | {"samples": used}))
            else:
                constant.setdefault(variable, []).append(", ".join(map(str, key)))
    for variable, places in constant.items():
        where = "" if len(places) == len(groups) else f" for {'; '.join(places)}"
        notes.append(
            f"{variable} has no Sobol indices{where}: it does not change with the parameters."
        )
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(), notes


def _indices(values: np.ndarray, dimensions: int) -> dict[str, np.ndarray]:
    found = salib("analyze.sobol").analyze(
        unit_problem(dimensions), values, calc_second_order=False, num_resamples=500, seed=1
    )
    columns: dict[str, np.ndarray] = {}
    for name, key in (("first_order", "S1"), ("total", "ST")):
        index, margin = found[key], found[f"{key}_conf"]
        columns |= {name: index, f"{name}_low": index - margin, f"{name}_high": index + margin}
    return columns
