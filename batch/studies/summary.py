"""All that a sweep writes once its runs are made."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import pandas as pd

from batch.studies import charts as drawing
from batch.studies.figures import outcome_figure
from batch.studies.findings import Finding, differences, findings_of
from batch.studies.report import Answer, write_report
from batch.studies.statistics import outcome_indices, over_seeds, sobol_indices
from batch.studies.table import in_words, outcome_table
from batch.sweeps.experiment import Experiment
from batch.sweeps.results import ROWS_AT_ONCE, Results, write_csv


def summarise(experiment: Experiment, results: Results) -> list[str]:
    """Write the summaries, the charts and the report. Returns what needs saying."""
    notes = [*experiment.design.cut_offs(), *_unusual_runs(results)]
    charts = _of_variables(experiment, results, notes)
    answers = _of_outcomes(experiment, results, notes) if experiment.outcomes else []
    write_report(experiment, results, notes, answers, charts)
    return notes


def _unusual_runs(results: Results) -> Iterator[str]:
    counts, examples = results.tally()
    for status, words in (("stopped", "stopped early"), ("failed", "failed")):
        if counts[status]:
            yield f"{counts[status]:,} of {counts.total():,} runs {words}, first {examples[status]}"


def _of_variables(experiment: Experiment, results: Results, notes: list[str]) -> list[Path]:
    if not results.years:
        notes.append("There are no summaries, as no run gave a value.")
        return []
    if experiment.replicates > 1:
        write_csv(results.folder / "summary.csv", over_seeds(results))
    indices = pd.DataFrame()
    if experiment.settings["design"] == "sobol":
        indices, left_out = sobol_indices(experiment, results)
        notes += left_out
    _write(results.folder / "sobol.csv", indices)
    return drawing.write_charts(experiment, results, indices)


def _of_outcomes(experiment: Experiment, results: Results, notes: list[str]) -> list[Answer]:
    folder, table = results.folder, outcome_table(experiment, results.whole_runs())
    write_csv(folder / "outcomes.csv", in_words(experiment, table, ROWS_AT_ONCE))
    indices = pd.DataFrame()
    if experiment.settings["design"] == "sobol":
        indices, left_out = outcome_indices(experiment, table)
        notes += left_out
    findings, remarks = findings_of(experiment, table)
    notes += remarks
    changes = list(differences(experiment, table))
    _write(folder / "outcome_sobol.csv", indices)
    _write(folder / "ranking.csv", _rankings(findings))
    _write(folder / "boxes.csv", _boxes(findings))
    _write(folder / "differences.csv", pd.DataFrame(changes))
    answers = []
    for outcome in experiment.outcomes:
        own = [each for each in findings if each.outcome is outcome]
        leading = list(own[0].ranking.get("parameter", ())) if own else []
        with drawing.plain_text():
            figure = outcome_figure(own, experiment.model.uncertainties) if own else None
            charts = [drawing.saved(figure, folder, "outcome", outcome.name)] if figure else []
            charts += drawing.outcome_charts(experiment, folder, outcome, table, indices, leading)
        paired = [each for each in changes if each["outcome"] == outcome.name]
        answers.append(Answer(outcome, own, paired, charts))
    return answers


def _labels(finding: Finding) -> dict[str, str]:
    scenario = {"scenario": finding.scenario} if finding.scenario else {}
    return {"outcome": finding.outcome.name, **scenario}


def _rankings(findings: Sequence[Finding]) -> pd.DataFrame:
    rows = [_labels(each) | row for each in findings for row in each.ranking.to_dict("records")]
    return pd.DataFrame(
        [{key: "never" if cell == float("inf") else cell for key, cell in r.items()} for r in rows]
    )


def _boxes(findings: Sequence[Finding]) -> pd.DataFrame:
    return pd.DataFrame(
        _labels(each)
        | {"box": "; ".join(limit.words for limit in each.box.limits)}
        | {"coverage": each.box.coverage, "density": each.box.density}
        | {"share_of_yes": each.values.mean()}
        for each in findings
        if each.box and each.box.limits
    )


def _write(path: Path, table: pd.DataFrame) -> None:
    if not table.empty:
        write_csv(path, [table])
