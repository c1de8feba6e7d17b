"""The waveforms of panel scanners, good and bad, made without the library."""

import numpy as np

CHAIN = {"data": 0, "clock": 1, "latch": 2, "enable": 3}


class Scanner:
    """Scans 16 channels a chip. `edge(time, pin, level)` gets each change."""

    def __init__(self, edge, rows=4, *, bits=3, chips=1, decoder=False, row_level=0, step=2000):
        self.edge, self.rows, self.bits, self.width = edge, rows, bits, 16 * chips
        self.decoder, self.row_level, self.step = decoder, row_level, step
        self.now, self.gap = 0.0, 1000
        name, count = (
            ("address", (rows - 1).bit_length()) if decoder else ("row", rows * (rows > 1))
        )
        self.row_roles = [f"{name}{n}" for n in range(count)]
        self.pins = CHAIN | {role: 4 + n for n, role in enumerate(self.row_roles)}
        self.chain_facts = {"family": "shift", "chip": "LD1018", "chips": chips, "pins": CHAIN}
        self.facts = self.chain_facts | {"family": "panel", "pins": self.pins, "bits": bits}
        self.facts |= {"rows": rows, "row_level": row_level, "decoder": decoder}

    def put(self, role, level, then=0):
        self.edge(self.now, self.pins[role], level)
        self.now += then

    def shift(self, mask):
        for channel in reversed(range(self.width)):
            self.put("data", mask >> channel & 1, 50)
            self.put("clock", 1, 50)
            self.put("clock", 0)
        self.now += 50

    def latch(self):
        self.put("latch", 1, 50)
        self.put("latch", 0, 50)

    def select(self, *rows):
        for n, role in enumerate(self.row_roles):
            self.put(role, rows[0] >> n & 1 if self.decoder else int((n in rows) == self.row_level))

    def light(self, ns):
        self.put("enable", 0, ns)
        self.put("enable", 1, 50)

    def plane(self, levels, bit):
        self.shift(sum((level >> bit & 1) << x for x, level in enumerate(levels)))
        self.latch()

    def row(self, y, levels, stretch=1, order=range):
        self.select(y)
        self.now += self.gap
        for bit in order(self.bits):
            self.plane(levels, bit)
            self.light(stretch * (self.step << bit))

    def scan(self, image, times=1, **options):
        for _ in range(times):
            for y, levels in enumerate(image):
                self.row(y, levels, **options)

    def ramp(self, offset=0):
        top = 2**self.bits
        return [[(offset + 37 * x + y) % top for x in range(self.width)] for y in range(self.rows)]

    def flat(self, level):
        return [[level] * self.width for _ in range(self.rows)]


def packed(image, bits=8):
    """An image as a panel's frame has it."""
    return b"".join(level.to_bytes(1 + (bits > 8), "big") for row in image for level in row)


class ModuleScanner(Scanner):
    """Scans a HUB75 module, whose levels are (r, g, b); or with `hub12`, one of those."""

    def __init__(self, edge, columns=16, rows=4, *, bits=3, hub12=False, chip=None):
        super().__init__(edge, rows, bits=bits, decoder=True)
        self.width, self.hub12 = columns, hub12
        self.lines = ["data"] if hub12 else ["r1", "g1", "b1", "r2", "g2", "b2"]
        roles = [*self.lines, "clock", "latch", "enable", *self.row_roles]
        self.pins = {role: pin for pin, role in enumerate(roles)}
        self.facts = {"family": "hub12" if hub12 else "hub75", "columns": columns, "rows": rows}
        self.facts |= {"bits": bits, "chip": chip, "pins": self.pins}

    def put(self, role, level, then=0):
        super().put(role, level ^ (self.hub12 and role in ("data", "enable")), then)

    def shift(self, clocks, latched=0):
        """Each of `clocks` has a bit for each line. The latch is high over the last `latched`."""
        for position, levels in enumerate(clocks):
            for role, level in zip(self.lines, levels, strict=True):
                self.put(role, level)
            self.put("latch", int(position >= len(clocks) - latched), 50)
            self.put("clock", 1, 50)
            self.put("clock", 0)
        self.put("latch", 0, 50)

    def plane(self, levels, bit):
        self.shift([[level >> bit & 1 for level in position] for position in levels])
        self.latch()

    def by_address(self, image):
        """For each address and position, the level on each line."""
        if self.hub12:
            return [[[level] for level in row] for row in image]
        halves = zip(image[: self.rows], image[self.rows :], strict=True)
        return [[upper + lower for upper, lower in zip(*rows, strict=True)] for rows in halves]

    def scan(self, image, times=1, **options):
        super().scan(self.by_address(image), times, **options)

    def scan_by_plane(self, image, planes):
        for bit in planes:
            for y, levels in enumerate(self.by_address(image)):
                self.row(y, levels, order=lambda bits, bit=bit: [bit])

    def write(self, word, latched):
        bits = [word >> 15 - position % 16 & 1 for position in range(self.width)]
        self.shift([[bit] * len(self.lines) for bit in bits], latched)

    def noise(self, seed=0):
        shape = (self.rows, self.width) if self.hub12 else (2 * self.rows, self.width, 3)
        return np.random.default_rng(seed).integers(2**self.bits, size=shape).tolist()


class Watching:
    """For a scanner that has a `bench`, with a `panel` on it."""

    def wait(self, ns=0):
        self.now += ns
        self.bench.advance(self.now)
        return self.panel

    @property
    def broken(self):
        return {violation.rule for violation in self.wait().violations}
