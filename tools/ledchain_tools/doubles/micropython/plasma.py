"""`plasma`, from Pimoroni's build of MicroPython, with its waveform. It runs on CPython alone."""

from colorsys import hsv_to_rgb
from types import SimpleNamespace

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import pulses
from ledchain_tools.doubles.micropython.pins import Pin
from ledchain_tools.doubles.micropython.timer import Timer

COLOR_ORDER_RGB, COLOR_ORDER_RBG, COLOR_ORDER_GRB = range(3)
COLOR_ORDER_GBR, COLOR_ORDER_BRG, COLOR_ORDER_BGR = range(3, 6)
_ORDERS = ("RGB", "RBG", "GRB", "GBR", "BRG", "BGR")
_TENTHS = (2, 8, 7, 3)  # of a bit: high and low of a 0, then of a 1
_GAMMA = [int(255 * (level / 255) ** 2.2) for level in range(256)]  # within 1 of its table

plasma2040 = SimpleNamespace(
    DAT=15, CLK=14, LED_R=16, LED_G=17, LED_B=18, BUTTON_A=12, BUTTON_B=13, USER_SW=23
)
plasma_stick = SimpleNamespace(DAT=15)


class WS2812:
    def __init__(
        self,
        num_leds: int,
        pio: int = 0,
        sm: int = 0,
        dat: int = plasma2040.DAT,
        freq: int = 800_000,
        *,
        rgbw: bool = False,
        color_order: int = COLOR_ORDER_GRB,
    ) -> None:
        self._pin = Pin(dat, Pin.OUT, value=0).number
        self._tenth_ns = 1e8 / freq
        self._order = _ORDERS[color_order] + "W" * rgbw
        self._pixels = [bytes(len(self._order))] * num_leds
        self._timer = Timer()
        current().announce_pixels(self._pin, num_leds, self._order)

    def start(self, fps: int = 60) -> None:
        self._timer.init(period=1000 // fps, callback=lambda timer: self._send())

    def update(self) -> None:
        current().catch_up()
        self._send()

    def clear(self) -> None:
        self._pixels = [bytes(len(self._order))] * len(self._pixels)

    def set_rgb(self, index: int, r: int, g: int, b: int, w: int = 0) -> None:
        levels = {"R": r, "G": g, "B": b, "W": w}
        self._pixels[index] = bytes(_GAMMA[levels[name] & 255] for name in self._order)
        called(hardware=False)

    def set_hsv(
        self, index: int, hue: float, sat: float = 1.0, val: float = 1.0, w: int = 0
    ) -> None:
        red, green, blue = (int(255 * share) for share in hsv_to_rgb(hue % 1, sat, val))
        self.set_rgb(index, red, green, blue, w)

    def _send(self) -> None:
        frame = b"".join(self._pixels)
        pulses.send(self._pin, [tenths * self._tenth_ns for tenths in _TENTHS], frame)
