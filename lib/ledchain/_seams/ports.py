"""Ports: a runtime's hardware. `_mpy` and `_cpy` each have a module for every one of these."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias, TypedDict

from ledchain._seams import Bytes, Closable, Gpio, Items, Pin

#: The first pin, the number of pins, and their idle levels.
Group: TypeAlias = tuple[Gpio, int, int]


class Output(Closable, Protocol):
    @property
    def set(self) -> Callable[[int], None]: ...
    def retake(self, level: int) -> None:
        """As `set`, whatever the script has done with the pin meanwhile."""


class Input(Closable, Protocol):
    @property
    def get(self) -> Callable[[], int]: ...


class PinsPort(Protocol):
    @property
    def OUTPUT(self) -> object: ...
    @property
    def Output(self) -> Callable[[Gpio, int], Output]: ...
    @property
    def Input(self) -> Callable[[Gpio], Input]: ...
    @property
    def clock_hz(self) -> Callable[[], int]: ...
    def is_bus(self, thing: object) -> bool: ...
    def identify(self, pin: Pin) -> Gpio: ...


class _Program(TypedDict):
    #: It wraps at its end, and runs at the system clock over `divider`.
    code: list[int]
    divider: int
    #: Instructions that are run once, first.
    setup: Sequence[int]


class Plan(_Program, total=False):
    """What a state machine runs, and on which pins."""

    out: Group | None
    #: GPIOs that `out` spans but must leave alone. Only MicroPython's machines can have any.
    gaps: list[int]
    side: Group
    set: Group
    #: Words of this size are pulled as they are needed; 8 unless said.
    word_bits: int
    lsb_first: bool


class Machine(Closable, Protocol):
    def feeding(self) -> bool:
        """Whether the last buffer is still being read."""

    def send(self, words: Items) -> bool:
        """Start on a buffer once the last is read. The caller keeps it alive and unchanged.

        False if the machine must be made again: it has lost a pin, or its DMA has halted.
        """

    def busy(self) -> bool:
        """Whether the program has yet to run out of words."""


class PioPort(Protocol):
    @property
    def Machine(self) -> Callable[[Plan], Machine]: ...
    def refusal(self, pins: Sequence[Gpio]) -> str | None: ...


class Loop(Closable, Protocol):
    """A state machine that is fed one buffer over and over."""

    def loop(self, words: Items) -> None:
        """Repeat this buffer, from the end of the present pass. All are equally long."""

    def pending(self) -> bool:
        """Whether the buffer before the last is still in use."""

    def intact(self) -> bool:
        """False if it has lost a pin, or its DMA has halted."""

    def halt(self) -> None: ...


class ScanPort(Protocol):
    def gpio(self, pin: Gpio) -> int: ...
    def open_pair(self, data_plan: Plan, row_plan: Plan) -> tuple[Loop, Loop]:
        """A data machine and a row machine, in one block."""


class Bus(Closable, Protocol):
    @property
    def write(self) -> Callable[[Bytes], object]: ...
    def rate(self) -> int: ...
    def retake(self) -> None:
        """Take the pins back, if the script has used them meanwhile."""


class HeldBus(Bus, Protocol):
    @property
    def hold(self) -> Callable[[int], None]:
        """Holds the clock high from `hold(1)` until `hold(0)`."""


class SpiBus(HeldBus, Protocol):
    """Sets its own rate and mode for each write, whatever other devices did in between."""

    def retake(self, clock: bool = True) -> None: ...
    def writer(self) -> tuple[Callable[[Bytes], object], bool]:
        """The quickest way to write, and whether that counts on an ordinary write before it."""

    def longest_write(self, size: int) -> int | None:
        """The bytes after which an ESP32 pauses. Raises ValueError if `size` cannot go at all."""


class SpiPort(Protocol):
    @property
    def Bus(self) -> Callable[[Gpio, int, int], SpiBus]:
        """Takes the user's bus, the clock to ask for, and the phase."""

    def is_hardware(self, spi: Gpio) -> bool: ...
    def hold_refusal(self, spi: Gpio) -> str | None: ...


class Registers(Protocol):
    """The words that set and clear GPIOs 0-31, and three words on, those for 32 and up."""

    address: int

    def __setitem__(self, word: int, pins: int) -> None: ...


class BitbangPort(Protocol):
    def registers(self) -> Registers | None: ...
    @property
    def Bus(self) -> Callable[[Gpio, Gpio, int], HeldBus]:
        """Takes the data pin, the clock pin and the fastest clock."""


class Line(Closable, Protocol):
    def write(self, data: bytearray) -> None: ...
    def retake_low(self) -> bool:
        """Take the pin back, if the script has used it meanwhile. True if it was high."""


class BitstreamPort(Protocol):
    @property
    def Line(self) -> Callable[[Gpio, tuple[int, int, int, int]], Line]:
        """Takes the pin, and T0H, T0L, T1H and T1L in nanoseconds."""

    def has_rmt(self) -> bool: ...
    def refusal(self) -> str | None: ...


class Pwm(Protocol):
    @property
    def set(self) -> Callable[[int], None]:
        """Takes the high share, in 65,535ths."""

    def rate(self) -> int: ...
    def intact(self) -> bool:
        """False if the script is known to have taken the pin."""

    def close(self, level: int) -> None:
        """Stop, and leave the pin at `level` if the runtime can."""


class PwmPort(Protocol):
    @property
    def Pwm(self) -> Callable[[Gpio, int, int], Pwm]:
        """Takes the pin, the frequency and the first duty."""


class Timer(Closable, Protocol):
    def start(self, period_us: int, callback: Callable[[object], None]) -> None: ...
    def stop(self) -> None: ...


class Guard(Closable, Protocol):
    def run(self, refresh: Callable[[], None]) -> None:
        """Call it so that the process cannot end with a row lit."""


class TimerPort(Protocol):
    @property
    def Guard(self) -> Callable[[Callable[[], None]], Guard] | None:
        """Takes what makes a scan dark. None where there are no signals."""

    @property
    def Timer(self) -> Callable[[object], Timer] | None:
        """Takes the user's own timer, or True to find one. None where no timer calls Python."""

    @property
    def sleep_us(self) -> Callable[[int], None]:
        """For at least that long."""

    @property
    def spin_us(self) -> Callable[[int], None]:
        """The runtime's own delay: quicker to call, but `SPIN_SHORTFALL_US` short."""

    @property
    def SPIN_SHORTFALL_US(self) -> int: ...
    @property
    def now_us(self) -> Callable[[], int]: ...
    @property
    def difference_us(self) -> Callable[[int, int], int]: ...
