"""The pixel link that sends in the background on an ESP32: I2S, which DMA feeds."""

from ledchain._core import device, port, twin
from ledchain._pixels.blocking_links import codes_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio
    from ledchain._seams.pixels import I2sKernel, PixelLinkClass, PulseTable

kernel: "I2sKernel"
try:
    kernel = twin("ledchain._pixels.i2s_kernel_viper")
except ImportError:
    from ledchain._pixels import i2s_kernel as kernel

_WIDTH = 4  # I2S bits for each pixel bit, so that a byte is a word
_SPARE = "transport='i2s' needs two more GPIOs with nothing wired to them, as spare=(a, b)"


def _refusal(pin: "Gpio") -> "str | None":
    if not port.is_micropython():
        return "it needs MicroPython on an ESP32, ESP32-S3 or ESP32-C3"
    from ledchain._mpy.i2s import refusal

    return refusal() or ("it needs a pin, not an SPI bus" if port.pins().is_bus(pin) else None)


def _spare_pins(pin: "Gpio", spare: object) -> "list[Gpio]":
    if not isinstance(spare, (tuple, list, range)):
        raise TypeError("%s, not %r" % (_SPARE, spare))
    pins = [port.pins().identify(each) for each in spare]
    if len(pins) != 2 or len(set(pins + [pin])) != 3:
        raise ValueError("%s, not %r" % (_SPARE, spare))
    for other in device.drivers:
        if other._holds(pins) and not other._holds([pin]):
            raise ValueError("%s: a %s is on one of %r" % (_SPARE, type(other).__name__, spare))
    return pins


def pick_i2s(pin: "Gpio", wanted: "str | None", spare: object) -> "PixelLinkClass":
    if wanted != "i2s":
        raise ValueError("spare is only for transport='i2s'")
    if refusal := _refusal(pin):
        raise ValueError("transport='i2s' cannot work: %s. Leave transport and spare out" % refusal)
    pins = _spare_pins(pin, spare)
    return lambda pin, size, timing: PixelI2s(pin, pins, size, timing)


def _fit(timing: "PulseTable", step_hz: int) -> "tuple[int, bytes]":
    """The steps in an I2S bit, nearest to the chip's aim among those that fit, and the codes."""
    nearest = round(timing.aim[2] * step_hz / 1e9 / _WIDTH)
    for steps in (nearest, nearest + 1, nearest - 1, nearest + 2, nearest - 2):
        if codes := codes_for(timing, step_hz // steps, _WIDTH):
            return steps, codes
    raise ValueError("no I2S rate keeps this chip's pulses in the table: use another transport")


class PixelI2s:
    name = "i2s"
    within_datasheet = True

    def __init__(self, pin: "Gpio", spare: "list[Gpio]", size: int, timing: "PulseTable") -> None:
        from ledchain._mpy.i2s import STEP_HZ, Stream

        self.frame = bytearray(size)
        steps, self._codes = _fit(timing, STEP_HZ)
        self._stream = Stream(pin, spare, steps, _WIDTH * size, timing.reset * 103 // 100_000 + 1)

    def send(self) -> None:
        kernel.to_words(self._stream.words, self.frame, self._codes)
        self._stream.send()

    def busy(self) -> bool:
        return self._stream.busy()

    def close(self) -> None:
        self._stream.close()
