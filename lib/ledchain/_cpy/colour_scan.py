"""Scans a HUB75 panel with CircuitPython's `rgbmatrix`, which works from a timer's interrupt."""

from ledchain._cpy import Output, is_opened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledchain._seams import Gpio, Roles
    from ledchain._seams.scan import PanelPins

MOST_BITS = 6


def own_pins() -> "PanelPins":
    """Those of a board with a HUB75 socket of its own, such as a Matrix Portal."""
    import board

    if not (common := getattr(board, "MTX_COMMON", None)):
        raise ValueError("this board has no HUB75 socket of its own: give the pins")
    control = common["clock_pin"], common["latch_pin"], common["output_enable_pin"]
    return (common["rgb_pins"], board.MTX_ADDRESS) + control  # type: ignore[attr-defined]


def refusal(rows: int, pins: "Roles") -> "str | None":
    try:
        import rgbmatrix  # noqa: F401
    except ImportError:
        return (
            "this board has no rgbmatrix, and Python alone is too slow for a HUB75. Use a "
            "CircuitPython board that has it, or MicroPython on an RP2 or an ESP32"
        )
    if any(is_opened(pin) for pin in pins.values()):
        return "rgbmatrix takes board pins, not DigitalInOuts"
    if rows < 2 or rows & rows - 1:
        return "rgbmatrix scans 2, 4, 8, 16 or 32 addresses: give scan=%d" % (
            1 << len(bin(rows)) - 2
        )
    return None


class ColourScan:
    """Shows `frame()`. Its timing is rgbmatrix's own."""

    name = "rgbmatrix"
    scale = 1.0
    refresh_rate = duty = 0.0  # which rgbmatrix does not tell
    baudrate = 0

    def __init__(
        self,
        clocks: int,
        rows: int,
        bits: int,
        lines: "Sequence[Gpio]",
        address: "Sequence[Gpio]",
        pins: "Roles",
    ) -> None:
        import rgbmatrix

        self.bits, used = bits, len(bin(rows)) - 3
        self._spare: list[Output] = []
        self._matrix: Any = None
        try:
            for pin in address[used:]:
                self._spare.append(Output(pin, 0))
            self._matrix = rgbmatrix.RGBMatrix(
                width=clocks,
                bit_depth=bits,
                rgb_pins=lines,
                addr_pins=address[:used],
                clock_pin=pins["clock"],
                latch_pin=pins["latch"],
                output_enable_pin=pins["enable"],
                doublebuffer=True,
            )
            frame = self.frame()  # which starts with whatever was in that RAM
            for at in range(len(frame)):
                frame[at] = 0
            self.send()
        except BaseException:
            self.close()
            raise

    def frame(self) -> memoryview:
        """An RGB565 item for each LED. Do not keep it: displayio can free its RAM.

        It has to be rgbmatrix's own, since 9.1.4 and 10.2.1 reject any that they are given.
        """
        if not self._is_open():
            raise ValueError("displayio.release_displays() has released this panel")
        return memoryview(self._matrix)

    def _is_open(self) -> bool:
        return hasattr(self._matrix, "refresh")  # a released one turns into None

    def ready(self) -> None:
        """There is nothing to follow."""

    def dim(self, brightness: float) -> None:
        self.scale = brightness  # its own brightness is only on or off

    def send(self) -> None:
        """Returns when the new frame has been swapped in."""
        self._matrix.refresh()

    def refresh(self) -> None:
        """The interrupt does it."""

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        if self._is_open():
            self._matrix.deinit()
        self._matrix = None
        while self._spare:
            self._spare.pop().close()
