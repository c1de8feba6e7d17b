"""Checks a new strip's arguments and opens it. Then the code that did so can leave RAM."""

import sys
from array import array

from ledchain._chips.checks import whole
from ledchain._chips.opening import start
from ledchain._ports import port
from ledchain._transports.rz import pick

if False:
    from typing import Any

# What an open strip does not run. None may keep state, since each may be imported afresh.
_SET_UP_ONLY = (
    "ledchain._chips.opening",
    "ledchain._chips.strip_setup",
    "ledchain._ports.mpy_pins",
    "ledchain._ports.mpy_pio_setup",
    "ledchain._programs.rz",
    "ledchain._transports.rz",
    "ledchain._transports.rz_pio_plan",
    "ledchain._transports.rz_timing",
    "ledchain._programs",
)


def set_up(
    strip: "Any",
    pin: "Any",
    n: int,
    brightness: float,
    gamma: float,
    pixel_order: str,
    lanes: int,
    settings: "tuple[Any, ...]",
    backup: bool,
    fast: bool,
    transport: "str | None",
) -> None:
    """`settings` are the arguments of `Output.apply`."""
    strip._n = n = whole("n", n, 1)
    lanes = whole("lanes", lanes, 1, 8)
    if not isinstance(pixel_order, str) or sorted(pixel_order) != ["B", "G", "R"]:
        raise ValueError("pixel_order must be R, G and B in some order: %r" % (pixel_order,))
    if not port("pins").is_bus(pin):
        pin = port("pins").identify(pin)
    open_link: Any = pick(pin, transport, lanes)
    timing = strip._TIMING
    if fast:
        from ledchain._transports.rz_fast import fastest

        timing = fastest(timing)
    lead = 3 if backup else 0  # a chip that listens on BIN drops one pixel first
    size = 3 * n // lanes
    try:
        stored = strip._allocate(n, pixel_order)
        plan = [size, 3, 3]
        for name in "RGB":
            plan += (stored.index(name), lead + pixel_order.index(name), 0)
        strip._plan = array("i", open_link.spread(plan, n, lead + size) if lanes > 1 else plan)
        strip.gamma = gamma
        strip.brightness = brightness
        if settings != (None, False, None, None, None):
            strip._output().apply(*settings)
        start(
            strip,
            {
                "family": "rz",
                "chip": strip._CHIP,
                "pixels": n,
                "order": pixel_order,
                "lanes": lanes,
            },
            {"bin" if backup else "din": pin},
            lambda: strip._hold(open_link(pin, lead + size, timing)),
            open_link.pins if lanes > 1 else (),
        )
    except (MemoryError, OverflowError):
        raise MemoryError("%d pixels do not fit in RAM" % n)
    strip._retone()
    _unload()


def _unload() -> None:
    """Let MicroPython collect the set-up modules. Whoever still uses one keeps a working copy."""
    if sys.implementation.name == "micropython":
        for name in _SET_UP_ONLY:
            if sys.modules.pop(name, None):
                package, module = name.rsplit(".", 1)
                delattr(sys.modules[package], module)
