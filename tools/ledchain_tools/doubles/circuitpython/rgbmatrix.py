"""`rgbmatrix`, with the firmware's colours and about its rates.

The firmware scans from a timer's interrupt. Here two state machines do, which is quicker to play.
"""

from array import array
from collections.abc import Sequence

import numpy as np

from ledchain_tools.doubles import called
from ledchain_tools.doubles.circuitpython import Pin, PinUser
from ledchain_tools.doubles.circuitpython.rp2pio import StateMachine

_PINCTRL = 5
_OUT_PINS = 0x6000
_DATA = (  # side-set is the clock, SET the latch, and Y the clocks in a line less one
    0xA022,  # mov x, y
    _OUT_PINS | 4 << 8,  # out pins [4]
    0x1341,  # jmp x-- 1 side 1 [3]
    0x27C0,  # wait 1 irq 0 [7]
    0xE701,  # set pins, 1 [7]
    0xE000,  # set pins, 0
    0xC701,  # irq 1 [7]
)
_ROWS = (  # side-set is the enable pin
    0x7020,  # out x, 32 side 1
    0xD000,  # irq 0 side 1
    0x30C1,  # wait 1 irq 1 side 1
    0x7000,  # out pins, 32 side 1
    0x7040,  # out y, 32 side 1
    0x1085,  # jmp y-- 5 side 1
    0x0046,  # jmp x-- 6
    0xBF42,  # nop side 1 [15]
)
_CLEAR_FLAGS = 0xC040, 0xC041
_MOST_HZ = 250
_NS_A_CLOCK = 100  # no plane is lit for less than this for each clock of a line
_SETTLE_CYCLES = 63


def _span(pins: Sequence[int]) -> range:
    return range(min(pins), max(pins) + 1)


class _Machine(StateMachine):
    """One that takes only the pins that it is given, and not those between them."""

    def wire(self, out: Sequence[int], side: int, rest: int, latch: int | None = None) -> None:
        for pin in (*out, side) if latch is None else (*out, side, latch):
            self._control.take_pins(pin, 1, rest if pin == side else 0, 1)
        pins = min(out) | len(_span(out)) << 20 | side << 10 | 1 << 29
        self._control.machine.write(_PINCTRL, pins | (0 if latch is None else latch << 5 | 1 << 26))
        self.restart()

    @classmethod
    def stopped(cls, program: Sequence[int], init: Sequence[int] = ()) -> "_Machine":
        machine = cls(program, 0, auto_pull=True, in_shift_right=False)
        machine.stop()
        machine.run(init)
        return machine


class RGBMatrix(PinUser, array):  # type: ignore[type-arg]
    """It is its own frame, as `memoryview` finds on a board."""

    def __new__(cls, **settings: object) -> "RGBMatrix":
        return super().__new__(cls, "H")  # type: ignore[return-value]

    def __init__(
        self,
        *,
        width: int,
        bit_depth: int,
        rgb_pins: Sequence[Pin],
        addr_pins: Sequence[Pin],
        clock_pin: Pin,
        latch_pin: Pin,
        output_enable_pin: Pin,
        doublebuffer: bool = True,
        height: int = 0,
        tile: int = 1,
        serpentine: bool = True,
    ) -> None:
        if not 1 <= bit_depth <= 6:
            raise ValueError("bit_depth must be 1-6")
        if len(rgb_pins) != 6 or tile != 1 or width % 4:
            raise NotImplementedError(
                "the host's rgbmatrix has 6 rgb pins, 1 tile and a width that 4 divides"
            )
        self.width, self.height, self._bits = width, 2 << len(addr_pins), bit_depth
        if height not in (0, self.height):
            raise ValueError(f"these pins indicate a height of {self.height}, not {height}")
        self.frombytes(bytes(2 * width * self.height))
        clock, latch, enable, *others = self._claim(
            clock_pin, latch_pin, output_enable_pin, *rgb_pins, *addr_pins
        )
        self._lines, address = others[:6], others[6:]
        span = _span(self._lines)
        if max(self._numbers) > 31 or any(pin in span for pin in (enable, *address)):
            super().deinit()
            raise NotImplementedError(
                "the host's rgbmatrix needs GPIO 0 to 31, and no address or enable pin among the "
                "rgb pins: try --firmware"
            )
        self._item = np.dtype("u1" if len(span) <= 8 else "<u4")
        data = list(_DATA)
        data[1] |= 8 * self._item.itemsize & 31
        # Five bits at a time through ISR: set y; in y, 5; and at last mov y, isr.
        count = [word for at in (10, 5, 0) for word in (0xE040 | width - 1 >> at & 31, 0x4045)]
        self._data = _Machine.stopped(data, (*count, 0xA046, *_CLEAR_FLAGS))
        self._rows = _Machine.stopped(_ROWS)
        self._rows.wire(address, enable, 1)
        self._data.wire(self._lines, clock, 0, latch)
        size = width * self.height // 2 * bit_depth * self._item.itemsize
        self._streams = [array("I", bytes(size)) for _ in range(2)]
        self._on = True
        self._rows.background_write(loop=self._timetable(address, enable))
        self.refresh()

    @property
    def brightness(self) -> float:
        return float(self._on)

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._on = value > 0
        self.refresh()

    def refresh(self) -> None:
        self._check_open()
        while self._data.pending:
            called(hardware=False).sleep(500e3)
        self._streams.reverse()
        np.frombuffer(self._streams[0], self._item)[:] = self._planes().ravel() * self._on
        self._data.background_write(loop=self._streams[0])

    def deinit(self) -> None:
        if self._numbers:
            self._data.stop()
            called().sleep(1e9 / _MOST_HZ)  # for the pulse to end
            self._rows.deinit()
            self._data.deinit()
        super().deinit()

    def _timetable(self, address: Sequence[int], enable: int) -> "array[int]":
        rows, first, hz = self.height // 2, min(address), called().hz
        unit = hz // (_MOST_HZ * rows * (2**self._bits - 1))
        unit = max(unit, self.width * _NS_A_CLOCK * hz // 10**9)
        dark = (enable in _span(address)) << max(0, enable - first)
        words = array("I")
        for row in range(rows):
            pins = dark + sum((row >> n & 1) << pin - first for n, pin in enumerate(address))
            for plane in range(self._bits):
                words.extend(((unit << plane) - 1, pins, 0 if plane else _SETTLE_CYCLES))
        return words

    def _planes(self) -> "np.typing.NDArray[np.int64]":
        """By row, plane and clock. At six bits, red and blue have their top bit again."""
        pixels = np.array(self, np.int64)
        pixels = pixels.reshape(2, -1, 1, self.width)
        red, green, blue = pixels >> 11, pixels >> 5 & 63, pixels & 31
        colours = red << 1 | red >> 4, green, blue << 1 | blue >> 4
        bits = np.arange(6 - self._bits, 6).reshape(-1, 1)
        lines = [colour[half] >> bits & 1 for half in range(2) for colour in colours]
        first = min(self._lines)
        return np.add.reduce(  # type: ignore[no-any-return]
            [line << pin - first for line, pin in zip(lines, self._lines, strict=True)]
        )
