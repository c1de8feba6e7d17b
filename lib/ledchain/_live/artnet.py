"""Art-Net: its data, its sync and its poll. Each universe belongs to its first sender."""

from ledchain._live import WRAP, kernel
from ledchain._live.udp import octets
from ledchain._live.universes import EXPIRY_MS, LATE, Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledchain._live.frame import Frame
    from ledchain._seams import Bytes

_holds = kernel.holds

_ID = b"Art-Net\x00"
_POLL, _POLL_REPLY, _DMX, _SYNC = 0x2000, 0x2100, 0x5000, 0x5200


class ArtNet(Universes):
    PORT = 6454
    SILENCE_MS = 10_000  # a still scene may be sent only every 4 s
    _LOWEST, _HIGHEST = 0, 32767

    def __init__(self, frame: "Frame", first: "int | None", slots: int) -> None:
        super().__init__(frame, first, slots)
        self._sender: str | None = None  # of the latest data

    def take(self, data: "Bytes", size: int, sender: "str | None") -> None:
        if size < 12 or not _holds(data, 0, _ID, 8):
            self.bad += 1
            return
        opcode = data[9] << 8 | data[8]
        if opcode == _DMX:
            count = data[16] << 8 | data[17] if size >= 18 else 0
            if count > 512 or 18 + count > size:
                self.bad += 1
            else:
                self._data(data, count, sender)
        elif opcode == _SYNC and sender == self._sender:
            self._sync()
        elif opcode == _POLL:
            self.asked = opcode
        else:
            self.ignored += 1

    def replies(self, name: str, address: str, port: int) -> "Iterator[Bytes]":
        """One for each universe, since the ports of one reply must share a subnet."""
        reply = bytearray(239)
        reply[:10] = _ID + _POLL_REPLY.to_bytes(2, "little")
        reply[10:14] = reply[207:211] = octets(address)
        reply[14:16] = port.to_bytes(2, "little")
        reply[21] = 0xFF  # the OEM code of an unknown product
        reply[26 : 26 + len(name)] = reply[44 : 44 + len(name)] = name.encode()
        reply[173], reply[174] = 1, 0x80  # one port, an output
        reply[182] = 0x80 if self._frame.lit else 0
        reply[212] = 0x08  # its universes have 15 bits
        for index, number in enumerate(sorted(self._universes)[:255]):
            reply[18], reply[19], reply[190] = number >> 8, number >> 4 & 15, number & 15
            reply[211] = index + 1
            yield reply

    def _data(self, data: "Bytes", count: int, sender: "str | None") -> None:
        universe = self._universes.get(data[15] << 8 | data[14])
        if universe is None:
            self.ignored += 1
            return
        now, sequence = self._frame.now, data[12]
        silence = now - universe.heard & WRAP if universe.priority >= 0 else self.SILENCE_MS
        if sender != universe.sender and silence < self.SILENCE_MS:
            self.ignored += 1
            self._frame.heard = now  # the LEDs stay lit for as long as it could take over
            return
        # Numbers may repeat or leap: some senders have none, and some count all universes.
        step = sequence - universe.sequence
        if silence >= EXPIRY_MS or not (sequence and universe.sequence):
            step = 0
        if step & 255 >= LATE:
            self.dropped += 1
            return
        leapt = step % 255 > 1 and (sequence - self._sequence) % 255 > 1
        universe.sender = sender
        universe.sequence = sequence
        universe.heard = now
        universe.priority = 0
        if sender != self._sender:
            self._sender = sender
            self._held = False
        self._arrive(universe)
        if leapt and not self._all[-1].missed:  # which has been counted
            self.dropped += 1
        self._put(universe, data, 18, count)
