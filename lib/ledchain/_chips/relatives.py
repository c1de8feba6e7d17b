"""Shift registers that speak the LD1018's protocol.

Outputs and clocks are from each datasheet, as are the LED drivers' enable pulses. The other times
are assumed, on the slow side.
"""

from ledchain._chips.shift import ShiftChain, ShiftLimits


class MBI5026(ShiftChain):
    _CHIP = "MBI5026"
    _LIMITS = ShiftLimits(
        outputs=16,
        clock_hz=25_000_000,
        clock_pulse=20,
        data_setup=20,
        data_hold=20,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=200,
    )


class STP16CP05(ShiftChain):
    _CHIP = "STP16CP05"
    _LIMITS = ShiftLimits(
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=16,
        data_setup=16,
        data_hold=16,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=100,
    )


class HC595(ShiftChain):
    """The 74HC595 at 4.5 V or more. Below that, pass `baudrate=4_000_000`."""

    _CHIP = "74HC595"
    _LIMITS = ShiftLimits(
        outputs=8,
        clock_hz=25_000_000,
        clock_pulse=20,
        data_setup=25,
        data_hold=5,
        latch_pulse=25,
        latch_setup=25,
        enable_pulse=200,
    )
