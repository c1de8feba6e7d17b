"""An ESP32's I2S transmitters, each with the ring of buffers that ESP-IDF's driver gives it."""

if False:
    from ledchain_tools.doubles.chip.pads import Pads

DATA, CLOCK = 32, 40  # pin functions; a unit's own data is DATA plus its number
FRAMES = 256  # in a buffer
_CHUNK = 64  # bytes that DMA reads at a time


class Transmitter:
    """DMA circles through `count` buffers, whether or not they have been written.

    An interrupt zeroes the buffer that was last sent, and queues it for `write`. A sample has
    `size` bytes, and goes out `copies` times. DMA reads `ahead` bytes before they are on the pin.
    """

    def __init__(
        self, pads: "Pads", unit: int, count: int, size: int, copies: int, rate: int, ahead: int
    ) -> None:
        self._pads, self._function, self._size, self._copies = pads, DATA + unit, size, copies
        self._length = FRAMES * 2 * size // copies
        self._zeros = bytes(self._length)
        self._buffers = [bytearray(self._length) for _ in range(count)]
        self.ram = count * self._length
        self._bit_ns = 1e9 / (rate * 16 * size)
        self._chunk_ns = 8 * _CHUNK * copies * self._bit_ns
        self._began, self._chunks = pads.now, 0
        self._fifo = [bytes(_CHUNK)] * (ahead // _CHUNK)
        self._level = 0
        self._edges: list[tuple[float, int]] = []  # still to come in this chunk, the last first
        self._free: list[bytearray] = []
        self._sent: bytearray | None = None
        self._current, self._filled = self._buffers[0], self._length
        #: The time of the next edge or chunk.
        self.due = pads.now

    def write(self, data: memoryview) -> int:
        """Copy as much as there is room for. A part-filled buffer goes on, even if it was sent."""
        done = 0
        while done < len(data) and (self._filled < self._length or self._free):
            if self._filled == self._length:
                self._current, self._filled = self._free.pop(0), 0
            part = data[done : done + self._length - self._filled]
            self._current[self._filled : self._filled + len(part)] = part
            self._filled += len(part)
            done += len(part)
        return done

    def pins(self) -> "list[int]":
        return [pin for pin, function in self._pads.functions.items() if function == self._function]

    def is_silent(self) -> bool:
        if self._level or self._edges or any(any(chunk) for chunk in self._fifo):
            return False
        return all(buffer == self._zeros for buffer in self._buffers)

    def unsent_pulses(self) -> int:
        """Those that it has yet to send, if nothing more is written."""
        at = (self._chunks + len(self._fifo)) * _CHUNK % self.ram
        sending = (self._chunks - 1) * _CHUNK % self.ram // self._length * self._length
        ring = b"".join(self._buffers)
        rest = (ring + ring)[at : at + (sending - at) % self.ram]
        bits = self._bits(b"".join(self._fifo) + rest)
        return ("0" + bits).count("01") + sum(level for _, level in self._edges)

    def interrupt(self) -> None:
        """Only the last buffer's end is seen, if several have passed with interrupts off."""
        if (sent := self._sent) is not None:
            self._sent, sent[:] = None, self._zeros
            self._free = (self._free + [sent])[1 - len(self._buffers) :]

    def run(self, until: float, masked: bool) -> None:
        pins, edges, edge = self.pins(), self._edges, self._pads.wires.edge
        while self.due <= until:
            if edges:
                time, level = edges.pop()
                for pin in pins:
                    edge(time, pin, level)
            else:
                self._next_chunk(until, masked, any(map(self._pads.wires.is_watched, pins)))
            self.due = edges[-1][0] if edges else self._began + self._chunks * self._chunk_ns

    def _next_chunk(self, until: float, masked: bool, is_watched: bool) -> None:
        buffer, place = divmod(self._chunks * _CHUNK % self.ram, self._length)
        if self._chunks and not place:
            self._sent = self._buffers[buffer - 1]
            if not masked:
                self.interrupt()
                self._skip_silent_turns(until)
        buffer, place = divmod((self._chunks + len(self._fifo)) * _CHUNK % self.ram, self._length)
        self._fifo.append(bytes(self._buffers[buffer][place : place + _CHUNK]))
        chunk, began = self._fifo.pop(0), self._began + self._chunks * self._chunk_ns
        self._chunks += 1
        if is_watched and (self._level or any(chunk)):
            bits, at = self._bits(chunk), 0
            while (at := bits.find("10"[self._level], at)) >= 0:
                self._level ^= 1
                self._edges.append((began + at * self._bit_ns, self._level))
            self._edges.reverse()

    def _skip_silent_turns(self, until: float) -> None:
        """All but the last, which puts the queue in order."""
        chunks = self.ram // _CHUNK
        turns = int((until - self.due) / (chunks * self._chunk_ns)) - 1
        if turns > 0 and self.is_silent():
            self._chunks += turns * chunks

    def _bits(self, data: bytes) -> str:
        """Samples are little-endian, and leave top bit first."""
        size, top = self._size, 1 << 8 * self._size
        samples = (
            int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size)
        )
        return "".join(bin(top | sample)[3:] * self._copies for sample in samples)


class Units:
    """The units that are running, by number."""

    def __init__(self) -> None:
        self.sending: dict[int, Transmitter] = {}
        self.receiving: set[int] = set()
        #: The bytes of RAM that DMA can reach, and how far it reads ahead. Both are guesses.
        self.ram, self.ahead = 120_000, 256

    def free_ram(self) -> int:
        return self.ram - sum(unit.ram for unit in self.sending.values())

    def start_bits(self, unit: int, rx: int, tx: int) -> int:
        return rx * (unit in self.receiving) | tx * (unit in self.sending)

    def busy_pins(self) -> "list[int]":
        busy = (unit for unit in self.sending.values() if not unit.is_silent())
        return [sum(1 << pin for pin in unit.pins()) for unit in busy]

    def unsent_pulses(self, pin: int) -> int:
        return sum(unit.unsent_pulses() for unit in self.sending.values() if pin in unit.pins())

    def run(self, end: float, masked: bool) -> None:
        """Each runs only until another is due, so that edges come in order of time."""
        units = list(self.sending.values())
        if not masked:
            for unit in units:
                unit.interrupt()
        while True:
            units.sort(key=lambda unit: unit.due)
            if units[0].due > end:
                return
            others = [unit.due for unit in units[1:] if not unit.is_silent()]
            units[0].run(min(others + [end]), masked)
