"""One of this computer's modules, as a board has it."""

from collections.abc import Collection
from types import ModuleType
from typing import Any


class ModuleView(ModuleType):
    """The module with some names changed, added or `hidden`. The module itself stays as it is."""

    def __init__(
        self, module: ModuleType, hidden: Collection[str] = (), /, **changes: object
    ) -> None:
        super().__init__(module.__name__)
        self._module, self._hidden = module, hidden
        names = (name for name in (*vars(module), *changes) if name not in hidden)
        public = [name for name in names if not name.startswith("_")]
        vars(self).update(changes, __all__=public, __spec__=module.__spec__)

    def __getattr__(self, name: str) -> Any:
        if name in self._hidden:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(self._module, name)
