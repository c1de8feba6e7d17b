"""A strip of single-wire pixels, and the WS2818A. Other chips are in relatives.py."""

from array import array

from ledchain._core import CIRCUITPYTHON, WHOLE, number, share, whole
from ledchain._core.device import live
from ledchain._pixels import Pixels, frame_loops, in_a_row, with_kernel
from ledchain._pixels.links import WS2818A_TIMING, Timing, checked_order, located, pick_link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import TypeVar

    from typing_extensions import Unpack

    from ledchain._pixels.grid import Grid
    from ledchain._pixels.output import Output
    from ledchain._pixels.segment import Segment
    from ledchain._seams import Colour, Palette, Picture, Pin
    from ledchain._seams.draw import GridLayout
    from ledchain._seams.pixels import PixelLink, PixelLinkClass

    Kind = TypeVar("Kind", bound="type[Strip]")


def chip(kind: "Kind") -> "Kind":
    """Marks a chip's class, and gives it this runtime's quickest way to set a pixel."""
    with_kernel(kind)
    if CIRCUITPYTHON:
        from ledchain._pixels.strip_cpy import on_native_buffer

        native: Kind = on_native_buffer(kind)
        return native
    return kind


class Strip(Pixels):
    """`n` pixels on one pin. Set them like a list's items, then call `show()`."""

    # Scripts subclass this, so its private names are not everyday ones. Those that end in an
    # underscore reach a kernel, which trusts them.

    _CHIP: str
    _TIMING: Timing
    _ORDER = "RGB"
    _MILLIAMPS: "tuple[float, float]"  # of one colour at 255, and of a dark pixel

    _link: "PixelLink | None"
    _output_stage: "Output | None" = None
    _staging: "Output | None" = None  # the stage, while any of its settings is in use
    _brightness_scale = 0x10000  # in 65,536ths
    _given_n: "int | None" = None

    def __init__(
        self,
        pin: "Pin",
        n: int,
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        pixel_order: "str | None" = None,
        auto_write: bool = False,
        lanes: int = 1,
        white_balance: "Sequence[float] | None" = None,
        auto_white: bool = False,
        dither: bool = False,
        max_milliamps: "float | None" = None,
        channel_milliamps: "float | None" = None,
        idle_milliamps: "float | None" = None,
        backup: bool = False,
        fast: bool = False,
        background: bool = True,
        transport: "str | None" = None,
        spare: "Sequence[Pin] | None" = None,
    ) -> None:
        """`pin` may also be an SPI bus. With `lanes`, it is the first of consecutive pins.

        An ESP32 sends in the background with `transport="i2s"`, and two unwired GPIOs as `spare`.
        """
        n, lanes = whole("n", n, 1), whole("lanes", lanes, 1, 8)
        order = checked_order(self._ORDER if pixel_order is None else pixel_order)
        timing = self._TIMING.fastest() if fast else self._TIMING
        pin, size = located(pin), len(order)
        lead = size if backup else 0  # a chip that listens on BIN drops one pixel first
        length = lead + size * n // lanes
        pins = [pin]
        if lanes > 1:
            from ledchain._pixels.lanes import Lanes, lane_pins, spread

            pins = lane_pins(pin, transport if spare is None else "i2s", lanes, n)
        link_class: PixelLinkClass = Lanes if lanes > 1 else pick_link(pin, transport, spare)
        if hasattr(self, "_plan_"):  # made again: nothing of the old length may outlive this
            self.deinit()
            self._output_stage = self._staging = None
        self._own_segment: Segment | None = None
        try:
            stored = self._allocate(n, order)
            plan = [length - lead, size, size, size]
            for name in "RGBW"[:size]:
                plan += (stored.index(name), lead + order.index(name), 0)
            self._plan_ = array("i", spread(plan, lanes, length) if lanes > 1 else plan)
            self.gamma, self.brightness, self.background = gamma, brightness, bool(background)
            currents = max_milliamps, channel_milliamps, idle_milliamps
            if dither or auto_white or white_balance is not None or currents != (None, None, None):
                self._output().set_balance(white_balance)
                self._output().set_extras(dither, auto_white)
                self._output().set_currents(*currents)
            self._open_on_pins(
                {"family": "rz", "chip": self._CHIP, "pixels": n, "order": order, "lanes": lanes},
                {"bin" if backup else "din": pin},
                pins,
                lambda: self._hold(link_class(pins if lanes > 1 else pin, length, timing)),
            )
        except (MemoryError, OverflowError):
            raise MemoryError("%d pixels do not fit in RAM" % n)
        self._retone()
        self.auto_write = bool(auto_write)

    def show(self) -> None:
        """Send the pixels as they are now. With PIO or I2S it returns before they have arrived.

        A board that sleeps, resets or changes its clock meanwhile garbles the frame, up to full
        white and past `max_milliamps`. Call `wait()` first, or pass `background=False`.
        With I2S, also wait before writing a file, and then pause for a frame's time and 25 ms.
        """
        link = live(self._link)
        if self._staging is None:
            self._paint_frame(link.frame)
        else:
            self._staging.render(link.frame)
        link.send()
        if not self.background:
            self.wait()

    def fill(self, colour: "Colour") -> None:
        """Give every pixel one colour."""
        raw, n, _, _, _, size, _, gate, _ = self._cells_
        if gate[0]:  # `self[0] = colour` would show that pixel alone
            self._put(0, self._checked(colour))
            frame_loops.repeat(raw, n, size)
            self.show()
        else:
            self[0] = colour
            frame_loops.repeat(raw, n, size)

    def load(self, data: "Picture") -> None:
        """Set every pixel from bytes or an array: red, green, blue, any white, red, and so on."""
        try:
            self._load_view[WHOLE] = data  # type: ignore[assignment]  # a view refuses all that is wrong
        except (TypeError, ValueError, NotImplementedError):
            self._whole().load(data)
        else:
            if self._gate[0]:
                self.show()

    def save(self) -> bytearray:
        """A copy of the pixels, for `load` or `blend`."""
        return self._whole().save()

    def rainbow(self, hue: int = 0, span: int = 256, palette: "Palette | None" = None) -> None:
        """Start at `hue` and cover `span` hues, of which 256 make the circle.

        A `palette` of 256 colours takes the rainbow's place.
        """
        self._whole().rainbow(hue, span, palette)

    def gradient(self, first: "Colour", last: "Colour") -> None:
        """Go in even steps from one colour to the other."""
        self._whole().gradient(first, last)

    def look_up(self, indices: "Picture", palette: "Palette | Sequence[Colour]") -> None:
        """Give each pixel the palette's colour for its own byte of `indices`."""
        self._whole().look_up(indices, palette)

    def fade(self, amount: float) -> None:
        """Take away this share, from 0 to 1, of every value."""
        self._whole().blend(0, amount)

    def blend(self, other: "Colour | Picture", amount: float) -> None:
        """Move this share of the way to a colour, or to a whole picture from `save`."""
        self._whole().blend(other, amount)

    def add(self, other: "Colour | Picture") -> None:
        """Add a colour, or a whole picture from `save`. Values stop at 255."""
        self._whole().add(other)

    def blur(self, amount: float) -> None:
        """Spread each pixel into its neighbours. At 1, the most, it becomes their mean."""
        self._whole().blur(amount)

    def noise(self, t: float, *, scale: float = 32, palette: "Palette" = "rainbow") -> None:
        """Smooth random colours, which drift as `t` grows: 256 later, they are all new.

        `scale` is the same steps from one pixel to the next, from 1 to 256.
        """
        self._whole().noise(t, scale=scale, palette=palette)

    def rotate(self, by: int = 1) -> None:
        """Move the pixels towards the end, or if negative the start. They wrap round."""
        self._whole().rotate(by)

    def segment(self, start: int, stop: "int | None" = None, *, reverse: bool = False) -> "Segment":
        """Pixels `start` to `stop - 1`, as a strip of their own that shares this one's wire."""
        return self._whole().segment(start, stop, reverse=reverse)

    def grid(self, width: int, height: int, **layout: "Unpack[GridLayout]") -> "Grid":
        """The pixels as a picture to draw on, `width` to a row."""
        return self._whole().grid(width, height, **layout)

    @property
    def n(self) -> int:
        """The number of pixels. A subclass may keep what it likes here: the strip goes by `len`."""
        return self._n if self._given_n is None else self._given_n

    @n.setter
    def n(self, value: int) -> None:
        self._given_n = value

    @property
    def within_datasheet(self) -> bool:
        """False when the transport cannot keep every pulse inside the chip's table."""
        return live(self._link).within_datasheet

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels' own values alone."""
        return float(self._given_brightness)

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness_scale = share("brightness", value)
        self._given_brightness = value
        self._retone()
        self._auto_show()

    @property
    def gamma(self) -> float:
        """The power that values are raised to before brightness; 2.2 makes fades look even."""
        return self._given_gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._given_gamma = gamma = number("gamma", value, 0.1, 10)
        self._curve_ = curve = bytearray(range(256))
        if gamma != 1:
            for level in range(256):
                curve[level] = int(255 * (level / 255) ** gamma + 0.5)
        self._adjusted()

    @property
    def white_balance(self) -> "tuple[float, ...]":
        """The share of red, green and blue that is sent, each from 0 to 1."""
        return self._output().balance

    @white_balance.setter
    def white_balance(self, value: "Sequence[float] | None") -> None:
        self._output().set_balance(value)
        self._adjusted()

    @property
    def auto_white(self) -> bool:
        """Whether the part that red, green and blue have in common is sent to the white LED."""
        return self._output().whitens

    @auto_white.setter
    def auto_white(self, value: bool) -> None:
        self._output().set_extras(self.dither, value)
        self._adjusted()

    @property
    def dither(self) -> bool:
        """Whether frames alternate between two levels, to show the shades that lie between."""
        return self._output().dithers

    @dither.setter
    def dither(self, value: bool) -> None:
        self._output().set_extras(value, self.auto_white)
        self._adjusted()

    @property
    def max_milliamps(self) -> "float | None":
        """The supply's budget: a frame that would draw more is dimmed. But see `show`."""
        return self._output().limit

    @max_milliamps.setter
    def max_milliamps(self, value: "float | None") -> None:
        self._output().set_currents(value, self.channel_milliamps, self.idle_milliamps)
        self._adjusted()

    @property
    def channel_milliamps(self) -> float:
        """What one colour of one pixel draws at 255."""
        return self._output().channel

    @channel_milliamps.setter
    def channel_milliamps(self, value: "float | None") -> None:
        self._output().set_currents(self.max_milliamps, value, self.idle_milliamps)
        self._adjusted()

    @property
    def idle_milliamps(self) -> float:
        """What one dark pixel draws."""
        return self._output().idle

    @idle_milliamps.setter
    def idle_milliamps(self, value: "float | None") -> None:
        self._output().set_currents(self.max_milliamps, self.channel_milliamps, value)
        self._adjusted()

    @property
    def milliamps(self) -> float:
        """An estimate of what the pixels draw once shown, idle current included."""
        return self._output().milliamps(live(self._link).frame)

    def _whole(self) -> "Segment":
        """The bulk operations are those of a segment, so their code loads on first use."""
        if self._own_segment is None:
            self._own_segment = self._as_segment()
        return self._own_segment

    def _output(self) -> "Output":
        if self._output_stage is None:
            from ledchain._pixels.output import Output

            self._output_stage = Output(self._raw_, self._plan_, self._paint_frame, self._MILLIAMPS)
            self._output_stage.set_tone(self._brightness_scale, self._given_gamma)
        return self._output_stage

    def _adjusted(self) -> None:
        self._retone()
        self._auto_show()

    def _darken(self) -> None:
        self._brightness_scale = 0
        self._retone()
        self.show()

    # On CircuitPython the rest is replaced: see strip_cpy.py.

    def _allocate(self, n: int, order: str) -> str:
        """Returns the order of the colours in `_raw_`."""
        cells = in_a_row(n, len(order))
        super().__init__(cells)
        self._raw_ = cells[0]
        self._load_view = memoryview(self._raw_)
        return "RGBW"

    def _as_segment(self) -> "Segment":
        from ledchain._pixels.segment import Segment

        return Segment(self, self._cells_[:-1])

    def _retone(self) -> None:
        if self._output_stage is not None:
            self._staging = self._output_stage.set_tone(self._brightness_scale, self._given_gamma)
        plan, scale = self._plan_, self._brightness_scale >> 8
        for at in range(6, len(plan), 3):
            plan[at] = scale

    def _paint_frame(self, frame: bytearray) -> int:
        """Make a frame from the pixels, and return the sum of its bytes."""
        return frame_loops.tone(frame, self._raw_, self._curve_, self._plan_)


@chip
class WS2818A(Strip):
    """A strip of WS2818As: `WS2818A(0, 30)` is 30 pixels on GPIO 0."""

    _CHIP = "WS2818A"
    _TIMING = WS2818A_TIMING
    _MILLIAMPS = 16.5, 1.0  # V1.0, "Typical Application Circuit"; and a guess, as it gives none
