"""DMA channels, and addresses for the buffers that they read."""

import struct

from ledchain_tools.doubles.chip.pads import Pads
from ledchain_tools.doubles.chip.pio import Block, block_at
from ledchain_tools.doubles.profiles import Profile

if False:
    from collections.abc import Callable
    from typing import Any

_RAM, _DMA_BASE = 0x20000000, 0x50000000
_CHAN_ABORT = {12: 0x444, 16: 0x464}  # by the number of channels
_UNPACED = 0x3F
_TX_FIFOS = 0x10  # in a PIO block
# Name: first bit and width, as on the RP2040.
FIELDS = {
    "enable": (0, 1),
    "high_pri": (1, 1),
    "size": (2, 2),
    "inc_read": (4, 1),
    "inc_write": (5, 1),
    "ring_size": (6, 4),
    "ring_sel": (10, 1),
    "chain_to": (11, 4),
    "treq_sel": (15, 6),
    "irq_quiet": (21, 1),
    "bswap": (22, 1),
    "busy": (24, 1),
    "write_err": (29, 1),
    "read_err": (30, 1),
}
_READ_ERROR, _ANY_ERROR = 1 << 30, 1 << 31
# The sixteen registers of a channel; the last of each four also starts it.
_ALIASES = (
    ("read", "write", "count", "ctrl"),
    ("ctrl", "read", "write", "count"),
    ("ctrl", "count", "read", "write"),
    ("ctrl", "write", "count", "read"),
)


class Channel:
    #: How many buffers wait for their turn, where firmware queues them.
    pending = 0

    def __init__(self, dma: "Dma") -> None:
        self._dma = dma
        self.read = self.write = self.count = self.left = 0
        self.claimed = False
        self.errors: int = 0
        self.control(0)

    @property
    def ctrl(self) -> int:
        busy: int = bool(self.left) << self._dma.layout["busy"][0]
        return self._control_word | busy | self.errors

    def control(self, value: int) -> None:
        if value & _READ_ERROR:
            self.errors = 0
        self._control_word: int = value & (1 << self._dma.layout["busy"][0]) - 1
        layout = self._dma.layout.items()
        self.fields = {name: value >> at & (1 << width) - 1 for name, (at, width) in layout}
        if self.fields["ring_size"] or self.fields["bswap"]:
            raise NotImplementedError("DMA rings and byte swapping")

    def start(self) -> None:
        if self.fields["enable"] and not (self.left or self.errors):
            self.left = self.count
            self._dma.started(self)
            self.pump()

    def abort(self) -> None:
        """On the RP2350 this can start the channel that it chains to: erratum RP2350-E5."""
        was_busy, self.left = self.left, 0
        chained = self._dma.channels[self.fields["chain_to"]]
        if was_busy and chained is not self and len(self._dma.channels) == 16:
            chained.start()

    def fail(self) -> None:
        """Halt on a bus error, as when PSRAM is read during a flash write, until it is cleared."""
        self.errors = _READ_ERROR | _ANY_ERROR

    def pump(self) -> None:
        """Move words for as long as the destination has room."""
        if self.errors:
            return
        dma, fields = self._dma, self.fields
        size = 1 << fields["size"]
        lanes = (0x01010101, 0x10001, 1)[fields["size"]]  # a narrow write appears on them all
        while self.left and fields["enable"] and (room := dma.room(fields["treq_sel"])):
            count = min(room, self.left) if fields["inc_read"] > fields["inc_write"] else 1
            values, target = dma.load(self.read, size, count), self.write
            self.read += size * count * fields["inc_read"]
            self.write += size * fields["inc_write"]
            self.left -= count
            last = not self.left
            dma.store(target, [value * lanes for value in values])
            if last and dma.channels[fields["chain_to"]] is not self:
                dma.channels[fields["chain_to"]].start()


class Dma:
    """`write` reaches the registers of every peripheral."""

    def __init__(
        self,
        pads: Pads,
        blocks: "list[Block]",
        profile: Profile,
        write: "Callable[[int, int], None]",
    ) -> None:
        self._pads, self._blocks, self._write = pads, blocks, write
        for block in blocks:
            block.on_request = self.request
        moves = profile.dma_moves
        self.layout = {name: (at + moves.get(name, 0), bits) for name, (at, bits) in FIELDS.items()}
        self.channels = [Channel(self) for _ in range(profile.dma_channels)]
        self._pages: list[tuple[Any, int]] = []
        self._addresses: dict[int, int] = {}
        self._requested = 0.0
        #: Called with a channel and the time, whenever one starts.
        self.on_start: Callable[[Channel, float], None] = lambda channel, time: None

    def address_of(self, buffer: "Any") -> int:
        """Buffers get whole 64 KB pages, so that reading past the end of one is caught."""
        if id(buffer) not in self._addresses:
            start = self._addresses[id(buffer)] = _RAM + (len(self._pages) << 16)
            self._pages += [(buffer, start)] * (1 + (len(bytes(buffer)) >> 16))
        return self._addresses[id(buffer)]

    def memory(self) -> "list[bytes]":
        """A copy of all that a channel could read."""
        return [bytes(self._pages[start - _RAM >> 16][0]) for start in self._addresses.values()]

    def buffer_at(self, address: int) -> bytes:
        """A copy of the buffer that has this address; empty if none has."""
        page = address - _RAM >> 16
        return bytes(self._pages[page][0]) if 0 <= page < len(self._pages) else b""

    def started(self, channel: Channel) -> None:
        self.on_start(channel, max(self._requested, self._pads.now))

    def request(self, dreq: int, time: float) -> None:
        self._requested = time
        for channel in self.channels:
            if channel.left and channel.fields["treq_sel"] == dreq:
                channel.pump()

    def words_for(self, dreq: int) -> int:
        return sum(each.left for each in self.channels if each.fields["treq_sel"] == dreq)

    def room(self, dreq: int) -> int:
        if dreq == _UNPACED:
            return 1
        machine = self._blocks[dreq >> 3].machines[dreq & 7]
        return max(0, machine.depth - len(machine.fifo))

    def load(self, address: int, size: int, count: int) -> "tuple[int, ...]":
        buffer, start = self._pages[address - _RAM >> 16]
        return struct.unpack_from("<%d%s" % (count, "BH I"[size - 1]), buffer, address - start)

    def store(self, address: int, values: "list[int]") -> None:
        """Write each value in turn to one register."""
        if address >> 12 == _DMA_BASE >> 12:
            for value in values:
                self.write(address, value)
        elif address & 0xFFFF0 == _TX_FIFOS:
            block_at(self._blocks, address).machines[address >> 2 & 3].put(values)
        else:
            for value in values:
                self._write(address, value)

    def read(self, address: int) -> int:
        channel, name = self._register(address)
        value: int = channel.left if name == "count" else getattr(channel, name)
        return value

    def write(self, address: int, value: int) -> None:
        if address == _DMA_BASE + _CHAN_ABORT[len(self.channels)]:
            for number, channel in enumerate(self.channels):
                if value >> number & 1:
                    channel.abort()
            return
        channel, name = self._register(address)
        if name == "ctrl":
            channel.control(value)
        else:
            setattr(channel, name, value)
        if address >> 2 & 3 == 3 and value:
            channel.start()

    def _register(self, address: int) -> "tuple[Channel, str]":
        number = address - _DMA_BASE >> 6
        if number >= len(self.channels):
            raise NotImplementedError("this board has no register at 0x%08x" % address)
        return self.channels[number], _ALIASES[address >> 4 & 3][address >> 2 & 3]
