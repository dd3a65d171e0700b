"""How a user's own method joins: from a file that the user names, or from Python. Never from a project file."""

import runpy
from os.path import isfile
from pathlib import Path

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.methods import loading, own, registry
from calcdoc.methods.method import Method

_MODULE = "calcdoc_plugin"
_files: dict[Method, Path] = {}


def register(method: Method) -> None:
    """Let projects name a method from `calcdoc.declare.make_method`. Registering its id again replaces it.

    Raises ValueError for the id of a built-in method.
    """
    if not isinstance(method, Method):
        raise TypeError("register takes what calcdoc.declare.make_method returns")
    if method.id in registry.BUILT_IN:
        loading.refuse_taken(method.id, "calcdoc")
    own.refuse_unsound(method)
    registry.added[method.kind, method.id] = method


def load_file(path: Path) -> None:
    """Run a Python file, and register the methods that it declares. Raises InputError."""
    if path.suffix.lower() != ".py" or not isfile(path):  # noqa: PTH113 - Path.is_file raises on too long a name
        text = Text(
            "there is no such Python file; --plugin takes the path of a .py file",
            "такого файла Python нет; в --plugin указывается путь к файлу .py",
        )
        raise InputError([Fault(text, str(path))])
    before = dict(registry.added)
    try:
        with loading.reporting(str(path), _MODULE):
            names = runpy.run_path(str(path), run_name=_MODULE)
            registered = [method for key, method in registry.added.items() if before.get(key) is not method]
            for method in loading.methods_among([*names.values(), *registered]):
                earlier = before.get((method.kind, method.id))
                if earlier in _files and earlier is not method and _files[earlier] != path.resolve():
                    loading.refuse_taken(method.id, str(_files[earlier]))
                register(method)
                _files[method] = path.resolve()
    except InputError:
        registry.added.clear()
        registry.added.update(before)
        raise
