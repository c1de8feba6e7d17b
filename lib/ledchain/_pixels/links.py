"""A pixel chip's pulse table, the choice of a link for it, and the usual one: PIO fed by DMA."""

from ledchain._core import port
from ledchain._programs import DELAY, PioLink, cycles, load_isr, rz

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio, Pin
    from ledchain._seams.pixels import PixelLinkClass, PulseTable
    from ledchain._seams.ports import Plan

    Span = tuple[int, int]

_GAP_TURN = 1026  # cycles of rz.pio's reset loop


class Timing:
    """All in nanoseconds: the least and most of each pulse, and the least reset and bit period.

    `aim` is the T0H, T1H and bit period to come closest to.
    """

    def __init__(
        self,
        *,
        t0h: "Span",
        t0l: "Span",
        t1h: "Span",
        t1l: "Span",
        reset: int,
        aim: "tuple[int, int, int]",
        period: int = 0,
    ) -> None:
        self.pulses, self.reset, self.aim, self.period = (t0h, t0l, t1h, t1l), reset, aim, period

    def allows(self, hz: int, zero: int, one: int, period: int) -> bool:
        """Judge a waveform given in cycles of `hz`: the high time of each bit, and the period."""
        for (least, most), count in zip(self.pulses, (zero, period - zero, one, period - one)):
            if not least * hz <= count * 1_000_000_000 <= most * hz:
                return False
        return period * 1_000_000_000 >= self.period * hz

    def fastest(self) -> "Timing":
        """The table's shortest bit, with room for the clock's steps and for slow edges."""
        t0h, t0l, t1h, t1l = self.pulses
        short_room, long_room = 60, 40
        zero, one = t0h[0] + short_room, t1h[0] + long_room
        period = max(zero + t0l[0] + long_room, one + t1l[0] + short_room)
        if self.period or period >= self.aim[2]:
            raise ValueError("fast must be False for this chip: its table has no shorter bit")
        return Timing(t0h=t0h, t0l=t0l, t1h=t1h, t1l=t1l, reset=self.reset, aim=(zero, one, period))


WS2818A_TIMING = Timing(  # WS2818A V1.0, "Sequence Time"
    t0h=(220, 380),
    t0l=(580, 1600),
    t1h=(580, 1600),
    t1l=(220, 420),
    reset=280_000,
    aim=(300, 900, 1250),
)


def checked_order(order: object) -> str:
    """The colours of a pixel on the wire, as in "GRBW"."""
    if not isinstance(order, str) or "".join(sorted(order)) not in ("BGR", "BGRW"):
        raise ValueError("pixel_order is R, G, B and perhaps W, in some order: %r" % (order,))
    return order


def located(pin: "Pin") -> "Gpio":
    """A bus as it is, and a pin in the port's own form."""
    pins = port.pins()
    return pin if pins.is_bus(pin) else pins.identify(pin)


def pick_link(pin: "Gpio", wanted: "str | None", spare: object = None) -> "PixelLinkClass":
    if wanted == "i2s" or spare is not None:
        from ledchain._pixels.i2s import pick_i2s

        return pick_i2s(pin, wanted, spare)
    # With PIO on the board but none free, that link says so: nothing falls back out of the table.
    if wanted in (None, "pio") and not (port.pins().is_bus(pin) or port.pio_refusal([pin])):
        return PixelPio
    from ledchain._pixels.blocking_links import pick_blocking

    return pick_blocking(pin, wanted)


class PixelPio(PioLink):
    within_datasheet = True

    def __init__(self, pin: "Gpio", size: int, timing: "PulseTable") -> None:
        self._pin, self._timing = pin, timing
        # Two buffers, so that the next frame is made while the last is on the wire.
        self.frame, self._sent = bytearray(size), bytearray(size)
        super().__init__()

    def _plan(self, hz: int) -> "Plan":
        timing = self._timing
        zero, one, period = timing.aim
        # A whole divider has no jitter. An instruction lasts 32 cycles at most.
        divider = cycles(max(zero, one - zero, period - one), hz, 31)
        tick = divider * 1_000_000_000
        zero, one, period = [(ns * hz + tick // 2) // tick for ns in timing.aim]
        fits = timing.allows(hz, zero * divider, one * divider, period * divider)
        if not fits or period - one < 3:
            raise ValueError("a %d Hz system clock cannot keep the pulses in the table" % hz)
        code = list(rz.CODE)
        code[rz.GAP] |= cycles(timing.reset * 103 // 100, hz, _GAP_TURN * divider) - 1
        code[rz.RISE] |= zero - 1 << DELAY
        code[rz.DATA] |= one - zero - 1 << DELAY
        code[rz.FALL] |= period - one - 3 << DELAY
        setup = load_isr(8 * len(self._sent) - 1)
        return {"code": code, "divider": divider, "setup": setup, "out": (self._pin, 1, 0)}

    def send(self) -> None:
        frame, machine = self.frame, self._machine
        # As `_send` does, in two calls fewer.
        if machine is None or self._clock_hz() != self._hz or not machine.send(frame):
            self._send_afresh(frame)
        self.frame, self._sent = self._sent, frame
