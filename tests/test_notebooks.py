from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parent.parent / "examples").glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"


def test_the_notebooks_are_stored_clean_and_each_draws_without_a_warning(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebooks = [nbformat.read(path, as_version=4) for path in NOTEBOOKS]
    assert len(notebooks) == 4
    # One kernel for all, as its start takes seconds; but none may lean on the one before.
    joined = nbformat.v4.new_notebook()
    for notebook in notebooks:
        nbformat.validate(notebook)
        assert not any(
            each.get("outputs") or each.get("execution_count") for each in notebook.cells
        )
        joined.cells += [nbformat.v4.new_code_cell("%reset -f"), *notebook.cells]
    NotebookClient(joined, timeout=None, startup_timeout=300, kernel_name="python3").execute()
    assert "Traceback" not in str(joined.metadata.widgets)  # Solara shows an error as a widget
    for notebook in notebooks:
        outputs = [each for cell in notebook.cells for each in cell.get("outputs", ())]
        assert any("image/png" in each.get("data", {}) for each in outputs)
        assert any(WIDGET in each.get("data", {}) for each in outputs)
        assert not [each.text for each in outputs if "InputWarning" in each.get("text", "")]
