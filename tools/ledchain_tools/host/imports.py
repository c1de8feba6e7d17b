"""What a script's `import` finds on the host board."""

import builtins
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from ledchain_tools.host.dialect import compile_script
from ledchain_tools.inputs.scripts import read_script


class Imports(MetaPathFinder, Loader):
    """The script and its own modules get `views` in place of the modules with those names.

    The library, and all else in this process, keep the real ones.
    """

    def __init__(
        self,
        runtime: str,
        views: Mapping[str, ModuleType],
        names: Mapping[str, object],
        undo: ExitStack,
    ) -> None:
        self._runtime, self._views = runtime, views
        self._own: dict[str, Path] = {}
        self._displaced: dict[str, ModuleType] = {}
        self._names = {**names, "__import__": self._import}
        sys.meta_path.insert(0, self)
        undo.callback(sys.meta_path.remove, self)
        undo.callback(sys.modules.update, self._displaced.items())
        undo.callback(self.forget)

    def builtins(self) -> dict[str, object]:
        """For `__builtins__`; made each time, as a test may have replaced `open` or `input`."""
        return {**vars(builtins), **self._names}

    def add(self, files: Mapping[str, Path], built_in: Sequence[str]) -> None:
        """Take modules by their place on the drive. They hide all others but those `built_in`."""
        for place in sorted(files, key=lambda place: not place.startswith("lib/")):
            name = place.removeprefix("lib/").removesuffix(".py").removesuffix("/__init__")
            top = name.partition("/")[0]
            if place.endswith(".py") and top not in built_in and top not in self._views:
                self._own[name.replace("/", ".")] = files[place]
        for name in self._loaded():
            self._displaced.setdefault(name, sys.modules.pop(name))

    def forget(self) -> None:
        """The script's own modules will run afresh when they are next imported."""
        for name in self._loaded():
            del sys.modules[name]

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        if file := self._own.get(fullname):
            inside = [str(file.parent)] if file.name == "__init__.py" else None
            return spec_from_file_location(
                fullname, file, loader=self, submodule_search_locations=inside
            )
        if any(name.startswith(f"{fullname}.") for name in self._own):  # it has no __init__.py
            return ModuleSpec(fullname, None, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        file = self._own[module.__name__]
        vars(module)["__builtins__"] = self.builtins()
        exec(compile_script(read_script(file), str(file), self._runtime), vars(module))

    def _loaded(self) -> list[str]:
        tops = {name.partition(".")[0] for name in self._own}
        return [name for name in sys.modules if name.partition(".")[0] in tops]

    def _import(
        self,
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: object = None,
        fromlist: Sequence[str] | bool | None = (),
        level: int = 0,
    ) -> ModuleType:
        if not level and name in self._views:
            return self._views[name]
        # MicroPython takes True for a list of names, and the caller's globals for None.
        names = ["__name__"] if fromlist is True else fromlist or ()
        return __import__(name, globals or sys._getframe(1).f_globals, None, names, level)
