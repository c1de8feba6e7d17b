"""Strict stand-ins for a firmware's hardware modules, which turn each call into pin edges.

`micropython` and `circuitpython` each stand on `chip`, and know nothing of each other. The first
and the chip also run on MicroPython's unix port, so they keep to what that and CPython both have.
"""

if False:
    from ledchain_tools.doubles.chip.mcu import Mcu

_CALL_NS = 4000
_current: "Mcu | None" = None


def use(mcu: "Mcu | None") -> None:
    global _current
    _current = mcu


def current() -> "Mcu":
    if _current is None:
        raise RuntimeError("no emulated board is running")
    return _current


def called(hardware: bool = True) -> "Mcu":
    """The board, after the time that one call into the firmware takes."""
    mcu = current()
    mcu.calls += hardware
    (mcu.spend if hardware else mcu.sleep)(_CALL_NS)
    return mcu


def polled() -> "Mcu":
    """Likewise for a read of a register, which changes nothing but may be waiting for the pins."""
    mcu = current()
    mcu.poll(_CALL_NS)
    return mcu
