"""Two to eight lanes of pixels from one state machine. Each byte sent is one bit of every lane."""

from ledchain._core import CIRCUITPYTHON, port
from ledchain._core.transports import choose
from ledchain._pixels.links import PixelPio
from ledchain._programs import load_isr, rz

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._seams import Bytes, Gpio
    from ledchain._seams.pixels import PulseTable
    from ledchain._seams.ports import Plan

_MOST_GPIOS = 48
_BIT_COUNT = 31  # the field of an `out` instruction


def _number_of(pin: "Gpio") -> int:
    for number in range(_MOST_GPIOS):
        try:
            if port.pins().identify(number) == pin:
                return number
        except ValueError:
            pass
    raise ValueError("lanes must start at a GPIO of this board, not %r" % (pin,))


def lane_pins(pin: "Gpio", wanted: "str | None", count: int, n: int) -> "list[Gpio]":
    """Each lane's pin, once it is known that they can work."""
    if port.pins().is_bus(pin):
        raise ValueError("lanes need the first of consecutive pins, not an SPI bus")
    if wanted not in (None, "pio"):
        raise ValueError("transport=%r cannot drive lanes. What would: pio" % (wanted,))
    if refusal := port.pio_refusal([pin]):
        raise ValueError("lanes need PIO, but %s. Use a strip for each pin" % refusal)
    first = _number_of(pin)
    try:
        pins = [port.pins().identify(first + lane) for lane in range(count)]
    except ValueError as error:
        raise ValueError("%d lanes from GPIO %d do not fit: %s" % (count, first, error))
    choose("pio", (("pio", port.pio_refusal(pins)),))
    if n % count:
        raise ValueError("n is the total, so %d lanes need a multiple of %d" % (count, count))
    return pins


def spread(plan: "list[int]", count: int, size: int) -> "list[int]":
    """The plan of every lane, from that of the first: see frame_kernel.py."""
    items = [plan[0], plan[1], Lanes.place(0, plan[2], size), plan[3] * count]
    for lane in range(count):
        for run in range(4, len(plan), 3):
            items += (lane * plan[0] + plan[run], Lanes.place(lane, plan[run + 1], size), 0)
    return items


class _Lanes(PixelPio):
    """`size` is the bytes of one lane."""

    def __init__(self, pins: "list[Gpio]", size: int, timing: "PulseTable") -> None:
        self._count, self._lane_size = len(pins), size
        super().__init__(pins[0], 8 * size, timing)

    def _plan(self, hz: int) -> "Plan":
        plan = super()._plan(hz)
        plan["code"][rz.TAKE] = plan["code"][rz.TAKE] & ~_BIT_COUNT | 8
        plan["setup"] = load_isr(8 * self._lane_size - 1)
        plan["out"] = self._pin, self._count, 0
        return plan


class Interleaved(_Lanes):
    """`frame` has a byte of each lane in turn, so that it can be transposed where it is."""

    def __init__(self, pins: "list[Gpio]", size: int, timing: "PulseTable") -> None:
        from ledchain._pixels.wire import kernel

        self._transpose = kernel.transpose
        super().__init__(pins, size, timing)

    @staticmethod
    def place(lane: int, byte: int, size: int) -> int:
        """Where a lane's byte goes in `frame`."""
        return 8 * byte + lane

    def send(self) -> None:
        self._transpose(self.frame, len(self.frame))
        PixelPio.send(self)  # super() would allocate


class Consecutive(_Lanes):
    """`frame` has one lane after another, for CircuitPython's own transpose to a second buffer."""

    _arm: "Callable[[object], None] | None" = None
    _is_direct = False

    def __init__(self, pins: "list[Gpio]", size: int, timing: "PulseTable") -> None:
        from bitops import bit_transpose

        super().__init__(pins, size, timing)
        self._transpose = bit_transpose
        self._wires = [self.frame, self._sent]  # the first is free
        del self.frame

    def __getattr__(self, name: str) -> bytearray:
        """`frame` is made when first needed, which with `shortcut` may be never."""
        if name != "frame":
            raise AttributeError(name)
        self.frame = bytearray(self._count * self._lane_size)
        return self.frame

    @staticmethod
    def place(lane: int, byte: int, size: int) -> int:
        """Where a lane's byte goes in `frame`."""
        return lane * size + byte

    def send(self, source: "Bytes | None" = None) -> None:
        self._transpose(source or self.frame, self._wires[0], self._count)
        self._send(self._wires[0])
        self._wires.reverse()

    def shortcut(self, source: "Bytes", show: "Callable[[], None]") -> "Callable[[], None]":
        """A `show` that sends `source` itself for as long as `set_direct` allows."""
        from ledchain._cpy.lanes import sender

        def slowly() -> None:
            if self._is_direct and self._machine:
                self.send(source)
                arm(self._machine)
            else:
                show()

        send, arm = sender(source, self._wires, self._count, slowly)
        self._arm = arm
        return send

    def set_direct(self, is_direct: bool) -> None:
        self._is_direct = is_direct
        if self._arm and not is_direct:
            self._arm(None)

    def close(self) -> None:
        if self._arm:
            self._arm(None)
        super().close()


Lanes: "type[Consecutive | Interleaved]" = Consecutive if CIRCUITPYTHON else Interleaved
