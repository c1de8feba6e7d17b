"""Plays a show or an animation from a file."""

import time

from ledchain._core import number
from ledchain._live import WRAP, clock
from ledchain._live.blocks import Blocks, zlib_inflater
from ledchain._live.frame import Frame
from ledchain._live.fseq import ZLIB, ZSTD, Show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from io import BufferedIOBase
    from os import PathLike

    from ledchain._live.fseq import Pieces
    from ledchain._seams.live import Leds

_NONE = -1


class Player:
    """Plays an FSEQ file, from xLights or `ledchain convert`: `Player(strip, "show.fseq").run()`.

    A file that cannot be played raises ValueError or OSError, and leaves the LEDs dark.
    """

    def __init__(
        self,
        leds: "Leds | Sequence[Leds]",
        path: "str | PathLike[str]",
        *,
        offset: int = 0,
        loop: bool = False,
        bpp: "int | Sequence[int]" = 3,
    ) -> None:
        """`leds` is a driver, or a list of them that take the channels in turn.

        They start `offset` channels in. A pixel is `bpp` channels; a list has a size for each
        driver. With `loop`, the show starts again when it ends.
        """
        #: Whether the show starts again when it ends. It may be changed while it plays.
        self.loop = bool(loop)
        self._frame, self._path, self._clock = Frame(leds, offset, bpp), str(path), clock()
        self._file: BufferedIOBase | None = None
        self._read: Callable[[int, Pieces], None] | None = None
        self._skipped, self._polled = 0, _NONE
        self._open()

    @property
    def playing(self) -> bool:
        """True until the show ends, or `deinit()`."""
        return self._file is not None

    @property
    def position(self) -> float:
        """The seconds from the show's start, as of the last `poll()` or `seek()`."""
        return (self._number * self._step + self._into) / 1000

    @property
    def length(self) -> float:
        """The show's length in seconds."""
        return self._frames * self._step / 1000

    @property
    def frames(self) -> int:
        """The frames that have been shown."""
        return self._frame.shown

    @property
    def skipped(self) -> int:
        """The frames that were left out to keep time."""
        return self._skipped

    def seek(self, seconds: float) -> None:
        """Go on from this far into the show, even if it has ended."""
        ms = round(1000 * number("seconds", seconds, 0, self.length))
        if not self.playing:
            self._open()
        self._number, self._into = divmod(min(ms, self._frames * self._step), self._step)
        self._due = True
        if self._polled != _NONE:
            self._polled = self._clock()

    def poll(self) -> bool:
        """Show the frame that is due, if it is new, and return whether one was shown.

        It does not wait. The show's clock starts once the first call has shown its frame.
        """
        shown = self._frame.shown
        if self._read:
            try:
                self._play(self._read)
            except BaseException:
                self.deinit()
                raise
        for refresh in self._frame.refreshes:
            refresh()
        return self._frame.shown != shown

    def run(self) -> None:
        """Play until the end or Ctrl-C, and then `deinit()`. A show that has ended starts again."""
        with self._started():
            while self.playing:
                if not self.poll() and not self._frame.refreshes:
                    time.sleep(0.001)

    async def serve(self) -> None:
        """The same as `run`, while other tasks run. It may be cancelled."""
        import asyncio

        with self._started():
            while self.playing:
                await asyncio.sleep(0 if self.poll() or self._frame.refreshes else 0.001)

    def deinit(self) -> None:
        """Darken the LEDs and close the file. The drivers stay open."""
        file, self._file, self._read = self._file, None, None
        try:
            self._frame.darken()
        finally:
            if file:
                file.close()

    def __enter__(self) -> "Player":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _started(self) -> "Player":
        if not self.playing:
            self._open()
        return self

    def _open(self) -> None:
        self._frame.lit = True  # so that whatever the LEDs show now, they end dark
        try:
            try:
                self._file = file = open(self._path, "rb")  # noqa: SIM115
            except OSError as error:  # a board does not say which file
                raise OSError(error.errno, "cannot open " + self._path)
            self._prepare(Show(file, self._path))
        except BaseException:
            self.deinit()
            raise

    def _prepare(self, show: Show) -> None:
        frame = self._frame
        self._pieces = show.pieces(frame.offset, memoryview(frame.slots))
        if show.packing == ZSTD:
            raise show.unplayable("is compressed with zstd, which a Player cannot read")
        if not self._pieces:
            raise ValueError(
                "%s has channels %s, and with offset=%d these LEDs are %d-%d"
                % (show.name, show.describe_channels(), frame.offset, frame.offset + 1, frame.end)
            )
        self._read = show.read
        if show.packing == ZLIB:
            self._read = Blocks(show, zlib_inflater(show)).read
        self._frames, self._step = show.frames, show.step_ms
        # Time is a frame's number and whole milliseconds into it, so nothing is ever rounded.
        self._number = self._into = 0
        self._polled = self._loaded = _NONE
        self._due = True

    def _play(self, read: "Callable[[int, Pieces], None]") -> None:
        is_first = self._polled == _NONE
        self._keep_time()
        if self._number == self._frames:
            return self.deinit()
        # With time to spare, the next frame is read ahead, so that it is shown on the dot.
        wanted = self._number if self._due else self._number + 1
        if self.loop:
            wanted %= self._frames
        if wanted != self._loaded and wanted < self._frames:
            read(wanted, self._pieces)
            self._loaded = wanted
        if self._due:
            self._due = False
            self._frame.changed = True
            self._frame.show()
        if is_first:  # a driver's first frame may import or compile what it needs
            self._polled = self._clock()

    def _keep_time(self) -> None:
        now = self._clock()
        if self._polled != _NONE:
            self._into += now - self._polled & WRAP
        self._polled = now
        steps = self._into // self._step
        self._into %= self._step
        if not self.loop and steps >= self._frames - self._number:
            steps, self._into = self._frames - self._number, 0
        if steps:
            self._skipped += steps if self._due else steps - 1
            self._number += steps
            self._due = True
        if self.loop:
            self._number %= self._frames
