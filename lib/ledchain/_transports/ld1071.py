"""An LD1071 frame, and the choice of link for it.

A link has `name`, `baudrate`, `busy()` and `close()`. `send(words)` copies a Frame's words to
its Frame `shown`, and sends them with their Global Latch. The other calls return when done:
`shift(words, strobe)` clocks words out, least significant bit first, with STROBE at that level;
`pulse()` pulses STROBE; `tick()` makes one clock. A link that `can_tear` may be stopped by an
exception in mid-frame; `rest()` then puts its pins at their idle levels.
"""

from array import array

from ledchain._kernels import kernel
from ledchain._ports import port
from ledchain._transports.shift import pick

if False:
    from typing import Any

FRAME = 0x0084
# The first word of a record: see drivers/ld1071/ld1071.pio.
UP, DOWN, BARE_CLOCK = 1, 2, 4
MOST_CHIPS = 4095  # a record counts bits in one word

_kernel = kernel("ld1071")


class Limits:
    """LD1071 1.0, "Recommended Operating Conditions" and tglc, in Hz and nanoseconds."""

    clock_hz = 25_000_000
    clock_low = clock_high = latch_setup = 20
    latch_pulse = pwm_high = 40


class Frame:
    """Levels, kept inside the records that send them, so that showing them is one copy."""

    def __init__(self, chips: int) -> None:
        self.chips = chips
        #: The index of the farthest chip's OUT0, and the step to its next output.
        self.first, self.stride = chips + 6, chips + 2
        self.words = words = array("H", bytearray(2 * (17 * chips + 40)))
        words[1] = 16 * chips - 16
        for at in range(2, chips + 1):
            words[at] = FRAME
        words[chips + 1 : chips + 4] = array("H", (UP, 16, FRAME))
        for output in range(16):
            at = self.first + output * self.stride
            words[at - 2], words[at - 1] = UP | DOWN if output else DOWN, 16 * chips
        words[-4:] = array("H", (UP | DOWN, 0, UP | 9 * BARE_CLOCK, 3))

    def place(self, channel: int) -> int:
        return self.first + (channel & 15) * self.stride + self.chips - 1 - (channel >> 4)

    def fill(self, level: int) -> None:
        words = self.words
        for output in range(16):
            start = self.first + output * self.stride
            for at in range(start, start + self.chips):
                words[at] = level

    def load(self, levels: "Any", table: "Any" = None) -> None:
        """Set every channel, through the table if there is one."""
        _kernel.load(levels, table, self.words, self.place(0), self.stride)


def choose_link(pins: "dict[str, Any]", spi: "Any", wanted: "str | None") -> str:
    name = pick(pins.get("data"), pins.get("clock"), pins["strobe"], spi, wanted)
    if name == "spi" and (refusal := port("held_clock").refusal(spi)):
        raise ValueError(
            "this SPI bus cannot hold its clock high for the Global Latch: %s. "
            "Give data and clock pins in place of spi" % refusal
        )
    return name


def open_link(
    pins: "dict[str, Any]", spi: "Any", chips: int, baudrate: int, wanted: "str | None"
) -> "Any":
    if choose_link(pins, spi, wanted) == "pio":
        from ledchain._transports.ld1071_pio import Ld1071Pio

        try:
            return Ld1071Pio(pins, Frame(chips), baudrate)
        except OSError:  # nothing is free
            if wanted:
                raise
    from ledchain._transports.ld1071_serial import Ld1071Serial

    return Ld1071Serial(pins, spi, Frame(chips), baudrate)
