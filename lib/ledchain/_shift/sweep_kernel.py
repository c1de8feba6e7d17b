"""One refresh of a scan, written to the registers that set and clear GPIOs."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._seams import Table
    from ledchain._seams.ports import Registers

#: Words of `gpio`. Those for GPIO 32 and up are `HIGH` further on.
SET, CLEAR, HIGH = 0, 1, 3


def _put(gpio: "Registers", levels: "Table", at: int, low: int, high: int) -> None:
    """Give the pins in `low` and `high` their levels in pair `at`."""
    gpio[CLEAR] = levels[2 * at] ^ low
    gpio[SET] = levels[2 * at]
    if high:
        gpio[HIGH + CLEAR] = levels[2 * at + 1] ^ high
        gpio[HIGH + SET] = levels[2 * at + 1]


def sweep(
    gpio: "Registers",
    stream: bytearray,
    words: "Table",
    patterns: "Table",
    plan: "Table",
    pulses: "Table",
    enable: int,
    wait: "Callable[[int], None]",
) -> None:
    """For each row and plane: shift, latch, and give light for `pulses[plane]` steps, if any.

    `words` has a pair of GPIO words for each value of the data lines, and `patterns` for each row
    and then for none. `enable` is that pin's bit, or 0 for a rehearsal. A step is whatever
    `wait(1)` takes; the tuned twin counts instead.
    """
    clocks, lines, pad, settle, gap, low, high, rows_low, rows_high = plan[:9]
    clock_bank, clock, latch_bank, latch, light, dark = plan[9:]
    rows, at = len(patterns) // 2 - 1, 0
    for row in range(rows):
        _put(gpio, patterns, row, rows_low, rows_high)
        wait(gap)
        for pulse in pulses:
            for _ in range(clocks):
                value = stream[at] & 63 if lines else stream[at >> 3] >> (~at & 7) & 1
                at += 1
                _put(gpio, words, value, low, high)  # the clock is among these pins, and falls
                if pad:
                    wait(pad)
                gpio[clock_bank + SET] = clock
                if pad:
                    wait(pad)
            gpio[clock_bank + CLEAR] = clock
            wait(settle)
            gpio[latch_bank + SET] = latch
            wait(settle)
            gpio[latch_bank + CLEAR] = latch
            if pulse:
                gpio[light] = enable
                wait(pulse)
            gpio[dark] = enable
    _put(gpio, patterns, rows, rows_low, rows_high)
