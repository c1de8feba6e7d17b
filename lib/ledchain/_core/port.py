"""The parts of this runtime's port, each imported on first use.

`_mpy` is MicroPython's, and `_cpy` is CircuitPython's and Blinka's. A part that the board lacks
raises ImportError.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio, ports


def is_micropython() -> bool:
    # On CPython, `machine` is there only while the emulator has put it there.
    return sys.implementation.name == "micropython" or "machine" in sys.modules


def pins() -> "ports.PinsPort":
    if is_micropython():
        import ledchain._mpy as mpy

        return mpy
    import ledchain._cpy as cpy

    return cpy


def pio() -> "ports.PioPort":
    if is_micropython():
        from ledchain._mpy import pio as mpy

        return mpy
    from ledchain._cpy import pio as cpy

    return cpy


def scan() -> "ports.ScanPort":
    if is_micropython():
        from ledchain._mpy import scan as mpy

        return mpy
    from ledchain._cpy import scan as cpy

    return cpy


def spi() -> "ports.SpiPort":
    if is_micropython():
        from ledchain._mpy import spi as mpy

        return mpy
    from ledchain._cpy import spi as cpy

    return cpy


def bitbang() -> "ports.BitbangPort":
    if is_micropython():
        from ledchain._mpy import bitbang as mpy

        return mpy
    from ledchain._cpy import bitbang as cpy

    return cpy


def bitstream() -> "ports.BitstreamPort":
    if is_micropython():
        from ledchain._mpy import bitstream as mpy

        return mpy
    from ledchain._cpy import bitstream as cpy

    return cpy


def pwm() -> "ports.PwmPort":
    if is_micropython():
        from ledchain._mpy import pwm as mpy

        return mpy
    from ledchain._cpy import pwm as cpy

    return cpy


def timer() -> "ports.TimerPort":
    if is_micropython():
        from ledchain._mpy import timer as mpy

        return mpy
    from ledchain._cpy import timer as cpy

    return cpy


def pio_refusal(pins: "list[Gpio]") -> "str | None":
    try:
        return pio().refusal(pins)
    except ImportError:
        return "this board has no PIO"
