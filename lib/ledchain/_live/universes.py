"""What sACN and Art-Net share: a frame that comes as numbered universes."""

from ledchain._core import whole
from ledchain._live.decoder import Decoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._live.frame import Frame
    from ledchain._seams import Bytes

#: A sender that has been silent for this long is forgotten.
EXPIRY_MS = 2500
#: A sequence number that is this far on, of 256, is taken for one from the past.
LATE = 237


class Universe:
    """One universe of ours, and what its sender last said."""

    def __init__(self, at: int) -> None:
        self.at = at
        self.round = -1
        self.sequence = self.heard = 0
        #: Whether its sender has been seen to number its packets.
        self.numbered = False
        #: The frames that have ended without it since it last came, each counted as a loss.
        self.missed = 0
        #: Art-Net's sender, by address; and sACN's, by its ID. With none, the priority is -1.
        self.sender: str | None = None
        self.cid = bytearray(16)
        self.priority = -1


class Universes(Decoder):
    _LOWEST: int
    _HIGHEST: int

    def __init__(self, frame: "Frame", first: "int | None", slots: int) -> None:
        super().__init__(frame)
        first = self._LOWEST if first is None else first
        first = whole("universe", first, self._LOWEST, self._HIGHEST)
        steps = range(frame.offset // slots, (frame.end + slots - 1) // slots)
        if first + steps[-1] > self._HIGHEST:
            raise ValueError(
                "these LEDs reach universe %d, and the last is %d"
                % (first + steps[-1], self._HIGHEST)
            )
        self._all = [Universe(step * slots) for step in steps]
        self._universes = {first + each.at // slots: each for each in self._all}
        self._slots, self._needed = slots, len(steps)
        # A round is the universes of one frame.
        self._round = self._arrived = self._sequence = 0

    def _arrive(self, universe: Universe) -> None:
        """Count a universe in, after showing the frame before if that never became whole."""
        if self._arrived:
            # The first universe opens a frame, unless its number says that others have passed it.
            opens = universe is self._all[0] and not 0 < universe.sequence == self._sequence
            if (opens or universe.round == self._round) and not self._holding():
                self._finish()
        self._sequence = universe.sequence
        if universe.round != self._round:
            universe.round = self._round
            self._arrived += 1

    def _put(self, universe: Universe, data: "Bytes", start: int, count: int) -> None:
        """Take the slots of a universe that has `_arrive`d."""
        universe.missed = 0
        if count > self._slots:
            count = self._slots
        self._frame.put(universe.at, data, start, count)
        if self._arrived == self._needed and not self._holding():
            self._finish()

    def _finish(self) -> None:
        last = self._needed - 1
        while self._arrived and self._all[last].round != self._round:
            self._all[last].missed += 1  # no number tells of these while every burst is cut short
            self.dropped += 1
            last -= 1
        self._round += 1
        self._arrived = 0
        self._frame.show()
