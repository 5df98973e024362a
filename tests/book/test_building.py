"""A build is never stale, and set-up leaves nothing broken behind."""

import shutil
import subprocess
import sys

import nbformat
import pytest

from tools import environment, running
from tools.notebooks import ROOT, read


@pytest.fixture
def copy(tmp_path, monkeypatch):
    for part in ("lib/fishmort", "data"):
        shutil.copytree(ROOT / part, tmp_path / part)
    shutil.copy(ROOT / "book/rates.ipynb", tmp_path)
    monkeypatch.setattr(running, "ROOT", tmp_path)
    yield tmp_path
    running.surroundings.cache_clear()


def record(copy):
    running.surroundings.cache_clear()
    return running.record_of(copy / "rates.ipynb")


@pytest.mark.parametrize(
    "name",
    [
        "lib/fishmort/basics/rates.py",
        "data/smith1995_table4.csv",
        "data/published/smith1995.csv",
    ],
)
def test_a_change_in_the_library_or_the_data_runs_a_chapter_again(copy, name):
    before = record(copy)
    (copy / name).write_bytes((copy / name).read_bytes() + b"\n")
    assert record(copy) != before


@pytest.mark.parametrize(("kind", "again"), [("code", True), ("markdown", False)])
def test_new_code_runs_again_and_new_prose_does_not(copy, kind, again):
    before, notebook = record(copy), read(copy / "rates.ipynb")
    next(cell for cell in notebook.cells if cell.cell_type == kind).source += "\n1"
    nbformat.write(notebook, copy / "rates.ipynb")
    assert (record(copy) != before) == again


def set_up(folder, pretend=""):
    (folder / "none.txt").write_text("")
    script = f"import runpy, sys; {pretend}\n"
    script += "runpy.run_path(sys.argv.pop(1), run_name='__main__')"
    command = [sys.executable, "-c", script, ROOT / "tools/environment.py", "none.txt"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_an_old_python_is_refused_in_plain_words(tmp_path):
    result = set_up(tmp_path, "import subprocess; sys.version_info = (3, 9, 0)")
    assert result.returncode == 1 and "needs Python 3.11 or later" in result.stderr
    assert "Traceback" not in result.stderr and not (tmp_path / ".venv").exists()


def test_a_broken_environment_is_made_anew(tmp_path):
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/python").write_text("left by an older Python")
    assert set_up(tmp_path).returncode == 0
    assert (tmp_path / ".venv/pyvenv.cfg").exists()


@pytest.mark.parametrize(
    ("failing", "installers"),
    [("", ["uv"]), ("uv", ["uv", "pip"]), (environment.UV, ["pip"])],
)
def test_pip_takes_over_wherever_uv_fails(monkeypatch, failing, installers):
    tried = []

    def run(command, settings):
        if "wanted.txt" in command:
            tried.append(command[2])
        return "it failed" if failing in command else ""

    monkeypatch.setattr(environment, "PIP", [sys.executable, "-m", "pip"])
    monkeypatch.setattr(environment, "_run", run)
    environment._install("wanted.txt")
    assert tried == installers


def test_uv_is_given_the_mirror_that_pip_was_given(monkeypatch, tmp_path):
    monkeypatch.setattr(environment, "PIP", [sys.executable, "-m", "pip"])
    monkeypatch.setenv("PIP_INDEX_URL", tmp_path.as_uri())
    assert environment._index_for_uv() == {"UV_DEFAULT_INDEX": tmp_path.as_uri()}


def test_a_failed_installation_says_why(tmp_path):
    result = set_up(tmp_path, "open('none.txt', 'w').write('./absent.whl')")
    assert result.returncode == 1 and "absent.whl" in result.stderr
    assert "The installation failed" in result.stderr
