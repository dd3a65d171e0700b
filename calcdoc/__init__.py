"""Punching and beam shear calculations that a reviewer can follow line by line.

Only the names in `__all__` are public, with those of `calcdoc.declare` and `calcdoc.testing`.
"""

from importlib import import_module

from calcdoc.version import VERSION as __version__

__all__ = ["Calculation", "InputError", "__version__", "calculate", "load", "register", "render"]

TYPE_CHECKING = False  # importing typing would put off the moment from which the command line handles Ctrl+C
if TYPE_CHECKING:
    from calcdoc.api import Calculation, calculate, load, render
    from calcdoc.engine.errors import InputError
    from calcdoc.plugins import register
else:
    # Imported when first used, so that the command line can set up the process before numpy and pint load.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'calcdoc' has no attribute '{name}'")
        return getattr(import_module("calcdoc.plugins" if name == "register" else "calcdoc.api"), name)

    def __dir__() -> list[str]:
        return __all__
