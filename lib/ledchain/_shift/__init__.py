"""Shift registers with a latch and an enable pin. Here are each chip's limits."""


class ShiftLimits:
    """A chip's outputs, its rated clock in Hz, and its shortest times in nanoseconds."""

    def __init__(
        self,
        *,
        outputs: int,
        clock_hz: int,
        clock_pulse: int,
        data_setup: int,
        data_hold: int,
        latch_pulse: int,
        latch_setup: int,
        enable_pulse: int,
    ) -> None:
        self.outputs = outputs
        self.clock_hz = clock_hz
        # Data moves as the clock falls.
        self.clock_low = max(clock_pulse, data_setup)
        self.clock_high = max(clock_pulse, data_hold)
        self.latch_pulse = latch_pulse
        self.latch_setup = latch_setup
        self.enable_pulse = enable_pulse


# For the MBI5026, STP16CP05 and 74HC595, outputs and clocks are from the datasheet, as are the LED
# drivers' enable pulses. Their other times are assumed, on the slow side.
LIMITS = {
    "LD1018": ShiftLimits(  # LD1018 2.0, "AC Characteristics" and "Features", at 3.3 V
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=10,
        data_setup=10,
        data_hold=10,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=100,
    ),
    "LD1016H": ShiftLimits(  # LD1016H 2.0, "Switching Characteristics"
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=10,
        data_setup=10,
        data_hold=10,
        latch_pulse=40,
        latch_setup=10,
        enable_pulse=60,
    ),
    "CS8818": ShiftLimits(  # CS8818 1.3, "Recommended Operating Condition"
        outputs=8,
        clock_hz=25_000_000,
        clock_pulse=15,
        data_setup=20,
        data_hold=20,
        latch_pulse=15,
        latch_setup=20,
        enable_pulse=180,
    ),
    "MBI5026": ShiftLimits(
        outputs=16,
        clock_hz=25_000_000,
        clock_pulse=20,
        data_setup=20,
        data_hold=20,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=200,
    ),
    "STP16CP05": ShiftLimits(
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=16,
        data_setup=16,
        data_hold=16,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=100,
    ),
    "74HC595": ShiftLimits(
        outputs=8,
        clock_hz=25_000_000,
        clock_pulse=20,
        data_setup=25,
        data_hold=5,
        latch_pulse=25,
        latch_setup=25,
        enable_pulse=200,
    ),
}
