"""What the board is asked to show, on which pins and over which transport."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ledchain_tools.models.modules import Hub75
from ledchain_tools.selftest.pins import Bus, Layout

PARTS = ("strip", "lanes", "shift", "ld1071", "scan", "colour")
TRANSPORTS = ("pio", "spi", "bitbang")

_PIXELS = 4
_PIXELS_IN_LANE = 2
_MOST_LANES = 8
_ROWS = 2
_COLUMNS = 8  # of the colour panel
_REFRESHES = 3  # watched after a scan has changed or stopped
_STARVED_REFRESHES = 8  # a FIFO and its shift register can hold nine rows
_SLOW_HZ = 4_000_000  # for scenes too long to sample on every cycle

_KINDS = {
    "strip": "WS2818A strip",
    "lanes": "WS2818A strips side by side",
    "shift chain": "LD1018 chain",
    "LD1071": "LD1071 chain",
    "LD1018 scan": "LD1018 matrix",
    "LD1071 scan": "LD1071 matrix",
    "HUB75": "HUB75 colour panel",
}
_TRANSPORTS = {"pio": "PIO", "spi": "SPI", "bitbang": "bit-bang"}
_TRIALS = {
    "deinit()": "after deinit()",
    "data FIFO starved": "when its data stops",
    "row FIFO starved": "when its rows stop",
}


@dataclass(frozen=True)
class Scene:
    name: str
    chip: str
    transport: str
    #: By role, in the order of the constructor's arguments; a scan's rows come last.
    pins: Mapping[str, int]
    options: Mapping[str, int]
    #: The value of each item, and then that of item 0 in a second frame, if there is one.
    frame: Sequence[int]
    change: int | None
    #: Samples further apart than this could miss an edge, or misread a bit.
    coarsest_ns: float
    bus: Bus | None = None
    #: The arguments of a `Matrix`, beside its rows; or those of a `HUB75`, beside its pins.
    panel: Mapping[str, int] = field(default_factory=dict)
    #: A scan with no `change` is stopped: by `deinit()`, or by starving the machine on this pin.
    starve: int | None = None

    @property
    def title(self) -> str:
        """For people. `name` is for programs."""
        kind, _, trial = self.name.partition(", ")
        words = f"{_KINDS.get(kind, kind)} by {_TRANSPORTS.get(self.transport, self.transport)}"
        return f"{words} goes dark {_TRIALS[trial]}" if trial else words

    @property
    def lanes(self) -> int:
        return self.options.get("lanes", 1)

    @property
    def watched(self) -> range:
        return range(min(self.pins.values()), max(self.pins.values()) + self.lanes)

    @property
    def goes_dark(self) -> bool:
        return bool(self.panel) and self.change is None

    @property
    def frames(self) -> list[list[int]]:
        second = [] if self.change is None else [[self.change, *self.frame[1:]]]
        return [list(self.frame), *second]

    def orders(self) -> dict[str, Any]:
        """For `play` in onboard/selftest/scenes.py."""
        return {
            "chip": self.chip,
            **self._arguments(),
            "bus": self.bus and tuple(self.bus),
            "scans": bool(self.panel),
            "frame": list(self.frame),
            "change": self.change,
            "starve": self.starve,
            "refreshes": _REFRESHES if self.starve is None else _STARVED_REFRESHES,
            "first": self.watched.start,
            "width": len(self.watched),
            "driven": sorted({*self.watched, *(self.bus or ())[1:]}),
        }

    def _arguments(self) -> dict[str, Any]:
        """The constructor's pins and options, and those of a `Matrix` if there is to be one."""
        options: dict[str, object] = {**self.options, "transport": self.transport}
        if self.chip == Hub75.name:
            *rgb, address, clock, latch, enable = self.pins.values()
            options.update(self.panel, rgb=rgb, address=[address])
            options.update(clock=clock, latch=latch, enable=enable)
            return {"pins": [], "options": options, "matrix": None}
        rows = [pin for role, pin in self.pins.items() if role.startswith("row")]
        matrix = {**self.panel, "rows": rows, "transport": self.transport} if self.panel else None
        pins = [pin for pin in self.pins.values() if pin not in rows]
        return {"pins": pins, "options": options, "matrix": matrix}


def _noise(count: int, bits: int) -> list[int]:
    """The same on every run."""
    return [random.Random(f"{bits} {at}").getrandbits(bits) for at in range(count)]


def _transports(layout: Layout) -> Iterator[tuple[str, Bus | None]]:
    for transport in TRANSPORTS:
        if transport != "spi":
            yield transport, None
        elif layout.bus:
            yield transport, layout.bus


def _strip(layout: Layout) -> Iterator[Scene]:
    frame = _noise(_PIXELS, 24)
    for transport, bus in _transports(layout):
        pins = {"din": bus.mosi if bus else layout.pins[0]}
        change = frame[0] ^ 0xFFFFFF
        yield Scene("strip", "WS2818A", transport, pins, {"n": _PIXELS}, frame, change, 100, bus)


def _lanes(layout: Layout) -> Iterator[Scene]:
    if (lanes := min(_MOST_LANES, len(layout.pins))) > 1:
        frame = _noise(lanes * _PIXELS_IN_LANE, 24)
        options = {"n": len(frame), "lanes": lanes}
        pins = {"din": layout.pins[0]}
        yield Scene("lanes", "WS2818A", "pio", pins, options, frame, frame[0] ^ 0xFFFFFF, 100)


def _chain_pins(layout: Layout, chip: str) -> dict[str, int]:
    last = ("strobe", "pwm_clock") if chip == "LD1071" else ("latch", "enable")
    return dict(zip(("data", "clock", *last), reversed(layout.chain), strict=True))


def _shift(layout: Layout) -> Iterator[Scene]:
    frame = _noise(32, 1)
    for transport, bus in _transports(layout) if layout.chain else ():
        pins, options = _chain_pins(layout, "LD1018"), {"chips": 2}
        yield Scene("shift chain", "LD1018", transport, pins, options, frame, 1 - frame[0], 32, bus)


def _ld1071(layout: Layout) -> Iterator[Scene]:
    frame = _noise(32, 14)
    for transport, bus in _transports(layout) if layout.chain else ():
        pins = _chain_pins(layout, "LD1071")
        scene = Scene("LD1071", "LD1071", transport, pins, {"chips": 2}, frame, 16383, 32, bus)
        if transport != "pio":  # a frame takes milliseconds, and PWMCK is the same as before
            del pins["pwm_clock"]
            slower = 4 if bus else 1
            options = {"chips": 1, "baudrate": _SLOW_HZ // slower}
            scene = replace(
                scene, options=options, frame=frame[:16], change=None, coarsest_ns=80 * slower
            )
        yield scene


def _scan(layout: Layout) -> Iterator[Scene]:
    if not layout.rows:
        return
    rows = {f"row{n}": pin for n, pin in enumerate(layout.rows)}
    # Each row has a pixel at the top level, so that it is lit whenever it can be.
    frame = [level for row in range(_ROWS) for level in range(16)[:: 1 - 2 * row]]
    # `deinit()` takes milliseconds, so its scene is slowed down to suit samples further apart.
    for chip, rate, slower in (("LD1018", 8000, 2), ("LD1071", 4000, 8)):
        name, pins = f"{chip} scan", _chain_pins(layout, chip) | rows
        panel = {"bits": 4, "refresh_rate": rate}
        scan = Scene(name, chip, "pio", pins, {"baudrate": _SLOW_HZ}, frame, 9, 96, panel=panel)
        yield scan
        yield replace(
            scan,
            name=f"{name}, deinit()",
            change=None,
            options={"baudrate": _SLOW_HZ // slower},
            panel=panel | {"refresh_rate": rate // slower},
            coarsest_ns=slower * scan.coarsest_ns,
        )
        for fifo, role in (("data", "data"), ("row", "row0")):
            yield replace(scan, name=f"{name}, {fifo} FIFO starved", change=None, starve=pins[role])
    # Without PIO an interrupt may lengthen a pulse, so only the lowest and highest levels are sure.
    frame = [3 * (level & 1) for level in frame]
    pins, panel = _chain_pins(layout, "LD1018") | rows, {"bits": 2, "refresh_rate": 150}
    for transport, bus in _transports(layout):
        if transport != "pio":
            options = {"baudrate": 250_000}
            yield Scene(
                "LD1018 scan", "LD1018", transport, pins, options, frame, 3, 1200, bus, panel
            )


def _colour(layout: Layout) -> Iterator[Scene]:
    roles = *Hub75.lines, "address0", "clock", "latch", "enable"
    if len(layout.pins) < len(roles):
        return
    pins = dict(zip(roles, layout.pins, strict=False))
    # With no gamma, the 4-bit level of 0x77 is 7. White keeps each row lit whenever it can be.
    frame = [(noise & 0x0F0F0F) * 0x11 for noise in _noise(2 * _ROWS * _COLUMNS, 24)]
    frame[1::_COLUMNS] = [0xFFFFFF] * 2 * _ROWS
    options = {"width": _COLUMNS, "height": 2 * _ROWS, "baudrate": _SLOW_HZ // 2}
    panel = {"bits": 4, "gamma": 1, "refresh_rate": 4000}
    scene = Scene("HUB75", "HUB75", "pio", pins, options, frame, 0x3399CC, 192, panel=panel)
    yield scene
    yield replace(scene, name="HUB75, data FIFO starved", change=None, starve=pins["r1"])


def scenes(part: str, layout: Layout) -> list[Scene]:
    """Those of one of `PARTS` that the pins have room for."""
    makers = dict(zip(PARTS, (_strip, _lanes, _shift, _ld1071, _scan, _colour), strict=True))
    return list(makers[part](layout))
