"""PIO programs, assembled from the .pio files under drivers/, and what fills in their times."""


def cycles(ns: int, hz: int, divider: int = 1) -> int:
    """The fewest cycles of `hz / divider` that last `ns`."""
    return -(-ns * hz // (divider * 1_000_000_000))


def load_isr(value: int) -> "list[int]":
    """Instructions that leave a constant in ISR, five bits at a time."""
    words = [0xA0C3]  # mov isr, null
    for shift in range(25, -1, -5):
        words += (0xE020 | value >> shift & 31, 0x4025)  # set x, bits; in x, 5
    return words
