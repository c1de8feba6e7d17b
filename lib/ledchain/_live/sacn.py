"""sACN, or E1.31: each universe belongs to the sender with the highest priority."""

from ledchain._live import WRAP, kernel
from ledchain._live.universes import EXPIRY_MS, LATE, Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._live.frame import Frame
    from ledchain._live.universes import Universe
    from ledchain._seams import Bytes

_holds = kernel.holds

_PREAMBLE = b"\x00\x10\x00\x00ASC-E1.17\x00\x00\x00"
_DATA, _EXTENDED = 4, 8  # the root layer's vectors, which end at byte 21
_SYNC, _DMP = 1, 2  # the framing layer's, at 43
_CID = 22
_PREVIEW, _TERMINATED = 0x80, 0x40
_TOP_PRIORITY = 200


class Sacn(Universes):
    PORT = 5568
    _LOWEST, _HIGHEST = 1, 63999
    _SYNC_MS = EXPIRY_MS

    def __init__(self, frame: "Frame", first: "int | None", slots: int) -> None:
        super().__init__(frame, first, slots)
        self._sync_universe = 0
        #: When a sender was last turned away, and so may take over.
        self._rival: int | None = None

    def take(self, data: "Bytes", size: int, sender: "str | None") -> None:
        if size < 49 or not _holds(data, 0, _PREAMBLE, 16):
            self.bad += 1
        elif size >= 126 and data[21] == _DATA and data[43] == _DMP:
            self._data(data, size)
        elif data[21] != _EXTENDED:
            self.bad += 1
        elif data[43] == _SYNC and 0 < self._sync_universe == data[45] << 8 | data[46]:
            self._sync()
        else:
            self.ignored += 1

    def groups(self) -> "list[bytes]":
        return [bytes((239, 255, number >> 8, number & 255)) for number in sorted(self._universes)]

    def _data(self, data: "Bytes", size: int) -> None:
        count = (data[123] << 8 | data[124]) - 1
        universe = self._universes.get(data[113] << 8 | data[114])
        if not 0 <= count <= 512 or 126 + count > size or data[108] > _TOP_PRIORITY:
            self.bad += 1
        elif universe is None or data[112] & _PREVIEW:
            self.ignored += 1
        elif self._admits(universe, data):
            if data[112] & _TERMINATED:
                self._release(universe)
            elif data[125]:  # another start code, such as that of priorities for each slot
                self.ignored += 1
            else:
                if data[109] << 8 | data[110] != self._sync_universe:
                    # Data waits only once a sync has come: LedFx names one that unicast misses.
                    self._sync_universe = data[109] << 8 | data[110]
                    self._held = False
                self._arrive(universe)
                self._put(universe, data, 126, count)

    def _admits(self, universe: "Universe", data: "Bytes") -> bool:
        """Whether the packet is the newest word of the universe's owner, which it may become."""
        if self._frame.now - universe.heard & WRAP >= EXPIRY_MS:
            universe.priority = -1
        if universe.priority >= 0 and _holds(data, _CID, universe.cid, 16):
            step = data[111] - universe.sequence & 255
            if step >= LATE or (not step and universe.numbered):
                self.dropped += 1
                return False
            universe.numbered = step > 0
            if step > 1:
                self.dropped += max(0, step - 1 - universe.missed)
        elif data[108] > universe.priority and not data[112] & _TERMINATED:
            kernel.copy(universe.cid, 0, data, _CID, 16)
            universe.numbered = False
        else:
            self._turn_away(data)
            return False
        universe.priority = data[108]
        universe.sequence = data[111]
        universe.heard = self._frame.now
        return True

    def _turn_away(self, data: "Bytes") -> None:
        self.ignored += 1
        if not data[112] & _TERMINATED:  # the LEDs stay lit for as long as it could take over
            self._rival = self._frame.heard = self._frame.now

    def _release(self, universe: "Universe") -> None:
        universe.priority = -1
        now = self._frame.now
        for other in self._all:
            if other.priority >= 0 and now - other.heard & WRAP < EXPIRY_MS:
                return
        self.ended = self._rival is None or now - self._rival & WRAP >= EXPIRY_MS
