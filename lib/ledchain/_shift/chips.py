"""A class for each shift register."""

from ledchain._core.levels import with_kernel
from ledchain._shift import LIMITS
from ledchain._shift.chain import ShiftChain


@with_kernel
class LD1018(ShiftChain):
    """A chain of LD1018s, each with 16 outputs of 3 to 45 mA."""

    _CHIP = "LD1018"
    _LIMITS = LIMITS[_CHIP]


@with_kernel
class LD1016H(ShiftChain):
    """A chain of LD1016Hs, each with 16 outputs of 3 to 90 mA."""

    _CHIP = "LD1016H"
    _LIMITS = LIMITS[_CHIP]


@with_kernel
class CS8818(ShiftChain):
    """A chain of CS8818s, each with 8 outputs of 5 to 70 mA."""

    _CHIP = "CS8818"
    _LIMITS = LIMITS[_CHIP]


@with_kernel
class MBI5026(ShiftChain):
    """A chain of MBI5026s, each with 16 constant-current outputs."""

    _CHIP = "MBI5026"
    _LIMITS = LIMITS[_CHIP]


@with_kernel
class STP16CP05(ShiftChain):
    """A chain of STP16CP05s, each with 16 constant-current outputs."""

    _CHIP = "STP16CP05"
    _LIMITS = LIMITS[_CHIP]


@with_kernel
class HC595(ShiftChain):
    """The 74HC595 at 4.5 V or more. Below that, pass `baudrate=4_000_000`."""

    _CHIP = "74HC595"
    _LIMITS = LIMITS[_CHIP]
