"""What every protocol's decoder has: the counters, and knowing when to wait for a sync."""

from ledchain._live import WRAP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledchain._live.frame import Frame
    from ledchain._seams import Bytes

#: A frame that nothing ends is shown after this much quiet.
_QUIET_MS = 50


class Decoder:
    """A subclass supplies `take`."""

    #: Its UDP port.
    PORT = 0
    #: A sender that says nothing for this long has gone.
    SILENCE_MS = 2500
    #: After this long with no sync or push, frames no longer wait for one.
    _SYNC_MS = 4000

    def __init__(self, frame: "Frame") -> None:
        self._frame = frame
        self.dropped = self.bad = self.ignored = 0
        #: Set by a packet that wants `replies`.
        self.asked = 0
        #: Set when the last sender has said that it is leaving.
        self.ended = False
        self._held = False
        self._synced = 0

    def take(self, data: "Bytes", size: int, sender: "str | None") -> None:
        """Only the first `size` bytes count."""
        raise NotImplementedError

    def rest(self) -> None:
        """Called when nothing more has arrived."""
        frame = self._frame
        if frame.changed and frame.now - frame.heard & WRAP >= _QUIET_MS and not self._holding():
            self._finish()

    def replies(self, name: str, address: str, port: int) -> "Iterator[Bytes]":
        """The answers to `asked`, from a board with this name at this address."""
        raise NotImplementedError

    def groups(self) -> "list[bytes]":
        """The multicast addresses that its data may be sent to."""
        return []

    def _holding(self) -> bool:
        if self._held and self._frame.now - self._synced & WRAP >= self._SYNC_MS:
            self._held = False
        return self._held

    def _sync(self) -> None:
        self._held = True
        self._synced = self._frame.now
        self._finish()

    def _finish(self) -> None:
        self._frame.show()
