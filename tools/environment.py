"""Make .venv and install a list of requirements in it, showing the progress.

    python3 tools/environment.py requirements.txt

It uses nothing new, so that a Python that is too old can say so.
"""

import os
import re
import shutil
import subprocess
import sys

OLDEST = (3, 11)
FOLDER = ".venv"
PYTHON = os.path.join(FOLDER, "Scripts" if os.name == "nt" else "bin", "python")
PIP = [PYTHON, "-m", "pip"]
UV = "uv==0.13.15"


def _is_usable() -> bool:
    check = "import pip, sys; sys.exit(sys.version_info < " + repr(OLDEST) + ")"
    try:
        return subprocess.call([PYTHON, "-c", check], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def _create() -> None:
    if sys.version_info < OLDEST:
        sys.exit(
            "The book needs Python 3.11 or later, and this is "
            + sys.version.split()[0]
            + ".\n"
            "Install a newer one and name it, as in: make book PYTHON=python3.12"
        )
    print("Making a private Python in .venv ...", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", FOLDER]):
        shutil.rmtree(FOLDER, ignore_errors=True)
        sys.exit(
            "That failed. On Debian or Ubuntu, install python3-venv and try again."
        )


def _run(command: "list[str]", settings: "dict[str, str]") -> str:
    """Print a dot for each package, and return the last words of a failure."""
    said = []
    with subprocess.Popen(
        command,
        env=dict(settings, **os.environ),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as installer:
        for line in installer.stdout:
            said.append(line)
            if re.match(
                r"\s*(Collecting|Processing|Download|Installing|Prepared)", line
            ):
                print(".", end="", flush=True)
    return "".join(said[-25:]) + "\n" if installer.returncode else ""


def _index_for_uv() -> "dict[str, str]":
    """uv does not read pip's settings, and must not go round a chosen mirror."""
    listed = subprocess.run([*PIP, "config", "list"], capture_output=True, text=True)
    chosen = dict(re.findall(r"^(\S+)\.index-url='(.*)'", listed.stdout, re.MULTILINE))
    strongest = [chosen[s] for s in (":env:", "install", "global") if s in chosen]
    return {"UV_DEFAULT_INDEX": strongest[0]} if strongest else {}


def _install(requirements: str) -> None:
    """With uv, which is several times as fast; with pip wherever uv fails."""
    print("Installing the packages in " + requirements + " ", end="", flush=True)
    # Compiling every module beforehand takes longer than compiling those that are used.
    with_pip = [*PIP, "install", "--no-compile", "--disable-pip-version-check"]
    with_uv = [PYTHON, "-m", "uv", "pip", "install", "--python", PYTHON]
    failure = _run([*with_pip, UV], {})
    failure = failure or _run([*with_uv, "-r", requirements], _index_for_uv())
    failure = failure and _run([*with_pip, "-r", requirements], {})
    print()
    if failure:
        sys.exit(failure + "The installation failed. Mend the cause, and try again.")


if __name__ == "__main__":
    if not _is_usable():
        _create()
    _install(sys.argv[1])
