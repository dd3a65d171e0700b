"""Users' own methods."""

import runpy
from pathlib import Path


def load_file(path: Path) -> None:
    runpy.run_path(str(path))
