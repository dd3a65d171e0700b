"""Punching and beam shear calculations that a reviewer can follow line by line.

Only the names below are public.
"""

from calcdoc.api import Calculation, calculate, load, render
from calcdoc.engine.errors import InputError
from calcdoc.version import VERSION as __version__

__all__ = ["Calculation", "InputError", "__version__", "calculate", "load", "render"]
