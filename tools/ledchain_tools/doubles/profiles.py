"""The boards that the stand-ins can be, by processor and MicroPython version."""

if False:
    from collections.abc import Iterable

# The DMA control fields that the RP2350 moves up, and by how many bits.
_RP2350_MOVES = {"inc_write": 1}
_RP2350_MOVES.update(
    dict.fromkeys(("ring_size", "ring_sel", "chain_to", "treq_sel", "irq_quiet", "bswap"), 2)
)
_RP2350_MOVES["busy"] = 2
# OUT_W1TS, OUT_W1TC, OUT1_W1TS and OUT1_W1TC.
_ESP32_SETTERS = {0x08: (0, 1), 0x0C: (0, 0), 0x14: (32, 1), 0x18: (32, 0)}


class Profile:
    """`modules` maps each hardware module of the port to its stand-in."""

    modules: "dict[str, str]"
    #: The processor, as `sys.implementation._machine` ends.
    chip: str
    #: The x of MicroPython 1.x.
    release = 27
    #: The register that gives pin 0 to a peripheral, and the step to the next pin's.
    routes: "tuple[int, int]"
    #: How much `sleep_us` takes off for its own overhead.
    sleep_shortfall_us = 0
    pio_blocks = dma_channels = 0
    dma_moves: "dict[str, int]" = {}
    #: The registers whose set bits each drive a plain output: bit 0's pin, and the level.
    pin_setters: "dict[int, tuple[int, int]]" = {}
    #: The registers that say whether I2S runs: the unit, and its RX_START and TX_START bits there.
    i2s_starts: "dict[int, tuple[int, int, int]]" = {}

    def __init__(self, hz: int, gpios: "Iterable[int]") -> None:
        self.hz = hz
        self.gpios = tuple(gpios)
        self.outputs = self.gpios

    def pin_routed_by(self, address: int) -> "int | None":
        pin, rest = divmod(address - self.routes[0], self.routes[1])
        return pin if not rest and 0 <= pin <= self.gpios[-1] else None


class Rp2(Profile):
    modules = {"machine": "machine", "rp2": "rp2"}

    def __init__(self, *, rp2350: bool, release: int) -> None:
        super().__init__(150_000_000 if rp2350 else 125_000_000, range(30))
        self.release = release
        self.chip = "RP2350" if rp2350 else "RP2040"
        self.routes = 0x40028004 if rp2350 else 0x40014004, 8
        self.pio_blocks, self.dma_channels = (3, 16) if rp2350 else (2, 12)
        self.dma_moves = _RP2350_MOVES if rp2350 else {}


class Esp32(Profile):
    modules = {"machine": "esp32_machine", "esp32": "esp32", "esp": "esp"}
    sleep_shortfall_us = 5

    def __init__(
        self,
        chip: str,
        gpios: "Iterable[int]",
        *,
        timers: int = 4,
        inputs_from: int = 64,
        top_mhz: int = 240,
        buses: "dict[int, tuple[int, int, int]]",
        pwm_channels: int,
        pwm_bits: int,
        i2s: "tuple[int, ...]",
    ) -> None:
        """`buses` has the default SCK, MOSI and MISO of each SPI id, and `i2s` each unit's base."""
        super().__init__(160_000_000, gpios)
        self.outputs = tuple(pin for pin in self.gpios if pin < inputs_from)
        self.chip, self.timers = chip, timers
        self.routes = 0x3FF44530 if chip == "ESP32" else 0x60004554, 4
        gpio = self.routes[0] & ~0xFFF
        self.pin_setters = {
            gpio + offset: setter
            for offset, setter in _ESP32_SETTERS.items()
            if setter[0] <= self.gpios[-1]
        }
        self.top_mhz = top_mhz
        self.buses = buses
        self.pwm_channels = pwm_channels
        self.pwm_bits = pwm_bits
        self.i2s_units = len(i2s)
        starts = {0x08: (32, 16)} if chip == "ESP32" else {0x20: (4, 0), 0x24: (0, 4)}
        self.i2s_starts = {
            base + offset: (unit, rx, tx)
            for unit, base in enumerate(i2s)
            for offset, (rx, tx) in starts.items()
        }


PROFILES: "dict[str, Profile]" = {
    "rp2040": Rp2(rp2350=False, release=27),
    "rp2040-1.23": Rp2(rp2350=False, release=23),
    "rp2350": Rp2(rp2350=True, release=27),
    "rp2350-1.25": Rp2(rp2350=True, release=25),
    "esp32": Esp32(
        "ESP32",
        (pin for pin in range(40) if pin not in (24, 28, 29, 30, 31)),
        inputs_from=34,
        buses={1: (14, 13, 12), 2: (18, 23, 19)},
        pwm_channels=16,
        pwm_bits=16,
        i2s=(0x3FF4F000, 0x3FF6D000),
    ),
    "esp32s3": Esp32(
        "ESP32S3",
        (pin for pin in range(49) if not 22 <= pin <= 32),
        buses={1: (12, 11, 13), 2: (36, 35, 37)},
        pwm_channels=8,
        pwm_bits=13,
        i2s=(0x6000F000, 0x6002D000),
    ),
    "esp32c3": Esp32(
        "ESP32C3",
        (pin for pin in range(22) if not 14 <= pin <= 19),
        timers=2,
        top_mhz=160,
        buses={1: (6, 7, 2)},
        pwm_channels=6,
        pwm_bits=13,
        i2s=(0x6002D000,),
    ),
}
