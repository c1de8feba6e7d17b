"""DDP: each packet says where its bytes go, and a flag ends the frame."""

import sys

from ledchain._live.decoder import Decoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledchain._live.frame import Frame
    from ledchain._seams import Bytes

_VERSION = 0x40
_TIMECODE, _STORAGE, _REPLY, _QUERY, _PUSH = 0x10, 0x08, 0x04, 0x02, 0x01
_NOT_DATA = _STORAGE | _REPLY | _QUERY
_CONTROL, _CONFIG, _STATUS, _ALL = 246, 250, 251, 255
_RGB, _RGBW = 1, 3
_FULL = 1440


class Ddp(Decoder):
    PORT = 4048

    def __init__(self, frame: "Frame") -> None:
        super().__init__(frame)
        self._at = self._sequence = 0
        #: The packets still to come, after a full one that did not end its frame.
        self._awaited = 0

    def take(self, data: "Bytes", size: int, sender: "str | None") -> None:
        if size < 10 or data[0] & 0xC0 != _VERSION:
            self.bad += 1
        elif data[0] & _NOT_DATA or _CONTROL <= data[3] < _ALL:
            if data[0] & _NOT_DATA == _QUERY and _CONFIG <= data[3] <= _STATUS:
                self.asked = data[3]
            else:
                self.ignored += 1
        else:
            start = 14 if data[0] & _TIMECODE else 10
            count = data[8] << 8 | data[9]
            if start + count > size:
                self.bad += 1
            else:
                self._display(data, start, count)

    def replies(self, name: str, address: str, port: int) -> "Iterator[Bytes]":
        import json

        body: dict[str, object]
        if self.asked == _STATUS:
            version = "%s %d.%d" % ((sys.implementation.name,) + sys.implementation.version[:2])
            body = {"status": {"man": "ledchain", "mod": name, "ver": version}}
        else:  # xLights gives the controller three channels for each of `l`
            length = str((self._frame.end - self._frame.offset + 2) // 3)
            body = {"config": {"ip": address, "ports": [{"port": "1", "ts": "0", "l": length}]}}
        text = json.dumps(body).encode()
        header = bytes((_VERSION | _REPLY | _PUSH, 0, 0, self.asked, 0, 0, 0, 0))
        yield header + len(text).to_bytes(2, "big") + text

    def _display(self, data: "Bytes", start: int, count: int) -> None:
        frame = self._frame
        if count:
            self._begin(data)
            frame.put(self._at, data, start, count)
            self._awaited = (frame.end - self._at - 1) // count if count >= _FULL else 0
        if data[0] & _PUSH:
            self._awaited = 0
            # OpenRGB, whose type is 1, pushes every packet: a full one may have more behind it.
            if data[2] == 1 and count == _FULL and self._at + count < frame.end:
                self._held = False
            else:
                self._sync()

    def _begin(self, data: "Bytes") -> None:
        """Take in the header of a packet that has data."""
        # No offset of ours is past 29 bits, and a number much larger would go on the heap.
        at = (data[4] if data[4] < 0x20 else 0x20) << 24 | data[5] << 16 | data[6] << 8 | data[7]
        if at <= self._at and self._frame.changed and not self._holding():
            self._finish()  # the frame before had no push
        lost = self._awaited if at <= self._at else 0
        self._at = at
        sequence = data[1] & 15
        if sequence and self._sequence and sequence != self._sequence:
            lost = max(lost, (sequence - self._sequence - 1) % 15)
        if lost > 0:
            self.dropped += lost
        self._sequence = sequence
        kind = data[2] >> 3 & 7
        self._frame.set_bpp(3 if kind == _RGB else 4 if kind == _RGBW else self._frame.usual_bpp)
