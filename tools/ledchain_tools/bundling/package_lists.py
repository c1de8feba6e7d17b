"""Writes mip's `package.json` files from the library's imports: `make packages` runs it."""

import json
import sys
from pathlib import Path

import ledchain
from ledchain_tools.bundling.bundle import HOMES, MICROPYTHON_SOURCE, modules
from ledchain_tools.bundling.imports import import_graph, modules_named, reachable

_FOR_ALL = "Receiver", "Player", "font", "load_image"
#: The public names that each folder of `drivers` provides.
DRIVERS = {
    "ws2818a": (
        *("WS2818A", "WS2818B", "WS2812B", "WS2811", "WS2813", "WS2815", "SK6812"),
        *("neopixel", "hsv", "palette", *_FOR_ALL),
    ),
    "shift": (
        *("LD1018", "LD1016H", "CS8818", "MBI5026", "STP16CP05", "HC595"),
        *("Matrix", "Digits", "HUB75", "HUB12", *_FOR_ALL),
    ),
    "ld1071": ("LD1071", "Matrix", "Digits", *_FOR_ALL),
}
# What the port offers, and these chips never ask for.
_NOT_FOR = {"ws2818a": {"ledchain/_mpy/scan.py"}}


def driver_modules(driver: str) -> set[str]:
    """All that the folder's chips can come to import on MicroPython."""
    usable = modules(MICROPYTHON_SOURCE)
    graph = import_graph(usable)
    roots = {module for name in DRIVERS[driver] for module in modules_named(HOMES[name], usable)}
    return reachable(graph, roots, _NOT_FOR.get(driver, set()))


def _text(names: set[str], lib: str) -> str:
    """A file to a line, which keeps diffs short."""
    urls = ",\n".join(f"    {json.dumps([name, f'{lib}/{name}'])}" for name in sorted(names))
    return f'{{\n  "version": "{ledchain.__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def package_lists(root: Path) -> dict[Path, str]:
    """Each `package.json` of a checkout, with the text that it should have."""
    lists = {root / "package.json": _text(set(modules(MICROPYTHON_SOURCE)), "lib")}
    for driver in DRIVERS:
        path = root / "drivers" / driver / "package.json"
        lists[path] = _text(driver_modules(driver), "../../lib")
    return lists


if __name__ == "__main__":
    for path, text in package_lists(Path(sys.argv[1])).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
