"""Holds all of a project's tables from an analysis, and gives each joint its loads from them."""

from pathlib import Path
from typing import Any

from calcdoc.model.sources import GEOMETRY, TableSource
from calcdoc.model.tables import word
from calcdoc.reading.analysis.export import Export, open_exports
from calcdoc.reading.analysis.structure import Structure
from calcdoc.reading.tables.opened import Faults


class Analysis:
    """The model and the results that a project's tables hold."""

    def __init__(self, faults: Faults, kept: dict[Any, Any] | None = None) -> None:
        """Start with no tables. `kept` holds the sheets that were read before."""
        self._faults, self._kept = faults, {} if kept is None else kept
        self.structure = Structure()
        self.exports: list[Export] = []  # those of forces
        self.is_sound = True  # or else a table could not be read, and has a fault

    def add(self, source: TableSource, path: Path, folders: int = 0) -> None:
        """Read one [[table]]. `folders` is how many of those above the file its name needs."""
        exports, _ = open_exports(source, path, self._faults, self._kept, folders)
        if word(source.holds) in GEOMETRY:
            for export in exports:
                self.structure.add(export)
        else:
            self.exports += exports
        self.is_sound &= bool(exports) and all(export.table.is_sound for export in exports)
