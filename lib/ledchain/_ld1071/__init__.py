"""The LD1071 PWM driver. Here are its limits, and the words of a frame."""

from array import array

from ledchain._core import twin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Table
    from ledchain._seams.chains import Ld1071Kernel

FRAME = 0x0084
# The first word of a record: see drivers/ld1071/ld1071.pio.
UP, DOWN, BARE_CLOCK = 1, 2, 4
MOST_CHIPS = 4095  # a record counts bits in one word

loops: "Ld1071Kernel"
try:
    loops = twin("ledchain._ld1071.kernel_viper")
except ImportError:
    from ledchain._ld1071 import kernel as loops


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

    def load(self, levels: "Sequence[int]", table: "Table | None" = None) -> None:
        """Set every channel, through the table if there is one."""
        loops.load(levels, table, self.words, self.place(0), self.stride)
