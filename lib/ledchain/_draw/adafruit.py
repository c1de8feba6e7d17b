"""A panel's pixels as an adafruit_framebuf.FrameBuffer, for programs that ask for one."""

from ledchain._core import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    FrameBuffer: TypeAlias = Any  # adafruit_framebuf has no types


class _Format:
    """One level for each item of the buffer: a pixel format that adafruit_framebuf lacks."""

    def __init__(self, top: int) -> None:
        self._top = top

    def get_pixel(self, target: "FrameBuffer", x: int, y: int) -> int:
        return int(target.buf[y * target.stride + x])

    def set_pixel(self, target: "FrameBuffer", x: int, y: int, level: int) -> None:
        target.buf[y * target.stride + x] = whole("a level", level, 0, self._top)

    def fill(self, target: "FrameBuffer", level: int) -> None:
        self.fill_rect(target, 0, 0, target.width, target.height, level)

    def fill_rect(
        self, target: "FrameBuffer", x: int, y: int, width: int, height: int, level: int
    ) -> None:
        level = whole("a level", level, 0, self._top)
        for row in range(y, y + height):
            for at in range(row * target.stride + x, row * target.stride + x + width):
                target.buf[at] = level


def framebuffer(pixels: memoryview, width: int, height: int, top: int) -> "FrameBuffer":
    try:
        import adafruit_framebuf  # type: ignore[import-untyped]
    except ImportError:
        raise ImportError("`framebuffer` needs the adafruit_framebuf library; drawing does not")
    made = adafruit_framebuf.FrameBuffer(pixels, width, height)
    made.format = _Format(top)
    return made
