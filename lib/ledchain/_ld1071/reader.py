"""Reads LD1071s through the last one's DOUT: configuration, faults, and their number.

The datasheet has a reply's first bit on DOUT before the first clock on one page, and after it on
another. So a reply is sampled once more than it has bits, and a known word tells which is meant.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ledchain._ld1071.commands import Commands
    from ledchain._seams.ports import Input

    Result = TypeVar("Result")

_READ_CONFIGURATION, _READ_ERRORS = 0x0038, 0x003C  # LD1071 1.0, "Command Table"
_CHECKS = {"open": 0x0100, "short": 0x0200}
_LOPSIDED = 0x0453  # unlike itself when shifted or mirrored
_LONGEST_CHAIN = 256  # chips to look for, when more are wired than were declared


def _words(samples: bytearray, phase: int) -> "list[int]":
    """Nearest chip first; the reply has the farthest first, and its highest bit first."""
    words = [0] * (len(samples) >> 4)
    for at in range(16 * len(words)):
        words[-1 - (at >> 4)] |= samples[at + phase] << 15 - (at & 15)
    return words


def _phase(samples: bytearray, expected: "list[int]") -> "int | None":
    """Zeros prove nothing, since a wire that is stuck low gives them too."""
    for phase in (0, 1) if any(expected) else ():
        if _words(samples, phase) == expected:
            return phase
    return None


class Reader:
    def __init__(self, commands: "Commands", dout: "Input") -> None:
        self._commands, self._link, self._dout = commands, commands.link, dout

    def configuration(self) -> "list[int]":
        samples = self._commands.exchange(lambda: self._sample(_READ_CONFIGURATION))
        phase = _phase(samples, self._commands.configuration)
        if phase is None:  # the wire is at fault, or the chips have lost their configuration
            phase = self._in_the_dark(self._probe)
        return _words(samples, phase)

    def faults(self, kind: str) -> "list[int]":
        if not isinstance(kind, str) or kind not in _CHECKS:
            raise ValueError('kind must be "open" or "short", not %r' % (kind,))
        commands = self._commands

        def read() -> "list[int]":
            commands.configure([word | _CHECKS[kind] for word in commands.configuration])
            samples = self._sample(_READ_ERRORS)
            # Afterwards, so that a wire that broke during the reply is found out.
            return _words(samples, self._probe())

        words = self._in_the_dark(read)
        return [at for at in range(16 * commands.chips) if words[at >> 4] >> (at & 15) & 1]

    def count(self) -> int:
        return self._commands.exchange(self._count)

    def check(self) -> None:
        self._commands.exchange(self._check)

    def _in_the_dark(self, work: "Callable[[], Result]") -> "Result":
        commands = self._commands

        def darkened() -> "Result":
            shown = commands.owed = self._link.shown[:]
            commands.send_dark()
            result = work()
            commands.configure()
            self._link.send(shown)
            return result

        return commands.exchange(darkened)

    def _sample(self, command: int) -> bytearray:
        self._commands.command(command)
        samples = bytearray(16 * self._commands.chips + 1)
        for at in range(len(samples)):
            if at:
                self._link.tick()
            samples[at] = self._dout.get()
        self._link.pulse()
        return samples

    def _probe(self) -> int:
        """The read phase. This changes the gain, so the LEDs must be dark."""
        words = [_LOPSIDED ^ chip & 15 for chip in range(self._commands.chips)]
        self._commands.configure(words)
        phase = _phase(self._sample(_READ_CONFIGURATION), words)
        if phase is None:
            self._check()
            raise OSError("dout gives a garbled reply: try a lower baudrate or shorter wires")
        return phase

    def _count(self) -> int:
        """Empty the shift registers, then see how long a lone bit takes to cross them."""
        most = max(2 * self._commands.chips, _LONGEST_CHAIN)
        for _ in range(0, most, 64):
            self._link.shift([0] * 64, 0)
        if self._dout.get():
            raise OSError("dout is stuck high, or not wired to the last LD1071")
        for count in range(1, most + 1):
            self._link.shift([1 if count == 1 else 0], 0)
            if self._dout.get():
                return count
        raise OSError("dout is stuck low: the chain is cut, or has no power")

    def _check(self) -> None:
        count, declared = self._count(), self._commands.chips
        if count != declared:
            raise OSError("%d chips answer, but chips is %d" % (count, declared))
