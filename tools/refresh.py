"""Run notebooks and store their outputs: text for nbval, and pictures for the reader.

    python -m tools.refresh [NOTEBOOK ...]

A notebook that raises is left as it was, so a ledger failure cannot be stored.
"""

import base64
import io
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import matplotlib
import nbformat
import resvg_py
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from PIL import Image

from fishmort.teaching.page import STORE_VARIABLE
from tools.notebooks import METADATA, NOTEBOOKS, tagged
from tools.running import run

# matplotlib's own fonts, so that every machine draws the same bytes.
FONTS = sorted(Path(matplotlib.get_data_path()).glob("fonts/ttf/DejaVuSans*.ttf"))
PIXELS = 900


def refresh(path: Path) -> str | None:
    """Store one notebook's outputs, or return the error that prevents it."""
    try:
        notebook = run(path, STORE_VARIABLE)
    except CellExecutionError as error:
        return f"{path.name} is unchanged, because a cell failed:\n{error}"
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        _tidy(cell)
    nbformat.write(notebook, path)
    return None


def _tidy(cell: NotebookNode) -> None:
    """Keep outputs, tags and slides, and fold in JupyterLab what the site folds."""
    cell.metadata = NotebookNode(
        (key, value)
        for key, value in cell.metadata.items()
        if key == "slides" or (key == "tags" and value)
    )
    folded = any(
        tagged(cell, tag) for tag in ("hide-input", "remove-input", "solution")
    )
    if folded and cell.cell_type == "code":
        cell.metadata["jupyter"] = {"source_hidden": True}
    if tagged(cell, "hide-output"):
        folds = cell.metadata.setdefault("jupyter", {})
        folds["outputs_hidden"] = cell.metadata["collapsed"] = True
    if cell.cell_type == "code":
        cell.outputs = [kept for output in cell.outputs for kept in _as_stored(output)]


def _as_stored(output: NotebookNode) -> list[NotebookNode]:
    """A picture becomes a PNG, which GitHub and an untrusted notebook both show."""
    if "image/svg+xml" not in output.get("data", {}):
        return [output]
    picture = {
        "image/png": png(output.data["image/svg+xml"]),
        "text/plain": output.data["text/plain"],
    }
    return [
        new_output("display_data", picture, metadata={"image/png": {"width": 540}}),
        new_output("display_data", {"text/html": output.data["text/html"]}),
    ]


def png(svg: str) -> str:
    drawn = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=PIXELS,
        background="#fff",
        skip_system_fonts=True,
        font_files=list(map(str, FONTS)),
    )
    picture = Image.open(io.BytesIO(bytes(drawn))).convert("RGB")
    picture = picture.quantize(
        128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
    )
    picture.save(file := io.BytesIO(), "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def main(names: list[str]) -> None:
    paths = [Path(name).resolve() for name in names] or NOTEBOOKS
    with ProcessPoolExecutor(min(2, len(paths))) as pool:
        errors = list(filter(None, pool.map(refresh, paths)))
    if errors:
        sys.exit("\n\n".join(errors))
    print(f"Refreshed {len(paths)} notebook(s).")


if __name__ == "__main__":
    main(sys.argv[1:])
