"""The pixel links that return only once a frame is out: SPI, and the runtime's own sender."""

from ledchain._core import port
from ledchain._core.transports import choose, open_bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio
    from ledchain._seams.pixels import PixelLinkClass, PulseTable

_SOFT = "a software SPI bus pauses between bits: use a hardware one"
_NO_RMT = "RMT needs MicroPython on an ESP32, with machine.bitstream allowed to use it"
_RMT_HZ = 40_000_000
_RMT_STEP_NS = 25
# SPI bits for each pixel bit, and the clock to ask for in quarters of the ideal one. The faster
# clocks are for buses with coarse dividers.
_SPI_TRIES = ((4, 4), (4, 5), (8, 4), (8, 5))
_SPI_PHASE = 1  # with phase 0, the RP2's controller pauses after each byte


def pick_blocking(pin: "Gpio", wanted: "str | None") -> "PixelLinkClass":
    if port.pins().is_bus(pin):
        options = [("spi", None if port.spi().is_hardware(pin) else _SOFT)]
        if wanted in ("pio", "rmt", "bitbang"):
            options.append((wanted, "it needs a pin in place of the SPI bus"))
        choose(wanted, options)
        return PixelSpi
    native = port.bitstream()
    rmt = native.has_rmt()
    name = choose(
        wanted,
        (
            ("pio", port.pio_refusal([pin])),
            ("rmt", None if rmt else _NO_RMT),
            ("spi", "it needs an SPI bus in place of the pin"),
            ("bitbang", "machine.bitstream uses RMT here" if rmt else native.refusal()),
        ),
    )
    return PixelRmt if name == "rmt" else PixelBitbang


class PixelBitbang:
    """The runtime's own sender, which adds no reset gap."""

    name = "bitbang"

    def __init__(self, pin: "Gpio", size: int, timing: "PulseTable") -> None:
        self.frame = bytearray(size)
        self._gap_us = timing.reset * 103 // 100_000 + 1
        self._sleep_us = port.timer().sleep_us
        self._gap_owed = True  # the pin may have been high until now
        zero, one, period = self._aim(timing)
        self._line = port.bitstream().Line(pin, (zero, period - zero, one, period - one))

    @property
    def within_datasheet(self) -> bool:
        return False

    def _aim(self, timing: "PulseTable") -> "tuple[int, ...]":
        return timing.aim

    def send(self) -> None:
        # The gap is slept, not read from a clock, so no tick wrap or long idle can shorten it.
        if self._line.retake_low() or self._gap_owed:
            self._sleep_us(self._gap_us)
        self._gap_owed = True
        self._line.write(self.frame)
        self._sleep_us(self._gap_us)
        self._gap_owed = False

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._line.close()


class PixelRmt(PixelBitbang):
    name = "rmt"

    @property
    def within_datasheet(self) -> bool:
        """A script can take RMT away from `machine.bitstream` at any time."""
        return port.bitstream().has_rmt()

    def _aim(self, timing: "PulseTable") -> "tuple[int, ...]":
        steps = [(ns + _RMT_STEP_NS // 2) // _RMT_STEP_NS for ns in timing.aim]
        if not timing.allows(_RMT_HZ, *steps):
            raise ValueError("RMT's steps of 25 ns cannot keep the pulses in the table")
        return tuple(count * _RMT_STEP_NS for count in steps)


def codes_for(timing: "PulseTable", rate: int, width: int) -> "bytes | None":
    """The SPI byte for each value of as many pixel bits as fit in one; None if none can do."""
    fits = [
        (zero, one)
        for zero in range(1, width)
        for one in range(zero + 1, width)
        if timing.allows(rate, zero, one, width)
    ]
    if not fits:
        return None
    ns = 1_000_000_000 // rate
    highs = min(fits, key=lambda fit: sum(abs(n * ns - aim) for n, aim in zip(fit, timing.aim)))
    shapes = [(1 << high) - 1 << width - high for high in highs]
    return bytes(shapes if width == 8 else [a << 4 | b for a in shapes for b in shapes])


class PixelSpi:
    """Each bit becomes 4 or 8 SPI bits, so a byte on the bus always ends with the line low."""

    name = "spi"
    within_datasheet = True

    def __init__(self, spi: "Gpio", size: int, timing: "PulseTable") -> None:
        from ledchain._pixels.wire import kernel

        self.frame = bytearray(size)
        self._spi, self._timing, self._expand = spi, timing, kernel.expand
        self._clock_hz = port.pins().clock_hz
        self._plan()

    def _plan(self) -> None:
        timing, rates = self._timing, []
        for width, quarters in _SPI_TRIES:
            asked = -(-250_000_000 * width * quarters // timing.aim[2])
            bus = open_bus(self._spi, asked, _SPI_PHASE)
            rate = bus.rate()
            if codes := codes_for(timing, rate, width):
                break
            rates.append(str(rate))
        else:
            raise ValueError(
                "no clock of this SPI bus keeps the pulses in the table: it gave %s Hz"
                % ", ".join(rates)
            )
        # A reset on each side: the line may idle high, or carry another device's data.
        gap = timing.reset * 103 // 100 * rate // 8_000_000_000 + 1
        size = 2 * gap + width * len(self.frame)
        if size > (most := bus.longest_write(size) or size):
            raise ValueError(
                "a frame takes %d SPI bytes, and the ESP32 pauses after each transaction of %d: "
                "use fewer pixels, or a plain pin (RMT on MicroPython)" % (size, most)
            )
        self._wire = bytearray(size)
        self._body = memoryview(self._wire)[gap:-gap]
        self._bus, self._codes, self._rate, self._hz = bus, codes, rate, self._clock_hz()

    def send(self) -> None:
        if self._clock_hz() != self._hz or self._bus.rate() != self._rate:
            self._plan()
        self._expand(self._body, self.frame, self._codes)
        self._bus.retake(False)
        self._bus.write(self._wire)

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._bus.close()
