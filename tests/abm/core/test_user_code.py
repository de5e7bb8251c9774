import hashlib
import inspect
import pickle

import pytest

from abm import Person
from abm.core import user_code
from abm.core.user_code import CodeError, load_code, loaded

MINE = """\
import networkx as nx
from abm import Person

class Activist(Person):
    pace = 1

def ring(n, seed):
    return nx.cycle_graph(n)

def add(a, b):
    return a + b

if __name__ == "__main__":
    raise SystemExit
"""


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(user_code, "_loaded", None)
    (tmp_path / "mine.py").write_text(MINE)
    return tmp_path / "mine.py"


def test_a_file_gives_what_it_defines_and_not_what_it_imports(file):
    code = load_code(file)
    assert (list(code.kinds_of(Person)), list(code.graph_makers())) == (["Activist"], ["ring"])
    assert code.checksum == hashlib.sha256(MINE.encode()).hexdigest()
    assert pickle.loads(pickle.dumps(code.defined["Activist"])) is code.defined["Activist"]


def test_it_runs_again_only_after_an_edit(file):
    first = load_code(file)
    assert load_code(file) is first
    file.write_text(MINE.replace("pace = 1", "pace = 2"))
    edited = load_code(file).defined["Activist"]
    assert edited.pace == 2 and "pace = 2" in inspect.getsource(edited)


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        ("pace = speed", "NameError: name 'speed' is not defined"),
        ("pace = = 1", "SyntaxError: invalid syntax"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("nx.path_graph(-1)", "NetworkXError: Negative number of nodes not valid: -1"),
    ],
)
def test_an_error_names_its_line_and_the_last_good_file_stays(file, slip, told):
    good = load_code(file)
    file.write_text(MINE.replace("pace = 1", slip))
    with pytest.raises(CodeError) as raised:
        load_code(file)
    assert str(raised.value) == f"mine.py, line 5: {told}\n    {slip}"
    assert loaded() is good
