"""`rp2.asm_pio`, which assembles a PIO program that is written as a Python function."""

from array import array

from ledchain_tools.doubles import current

if False:
    from collections.abc import Callable
    from typing import Any

_JMP, _WAIT, _IN, _OUT, _PUSH, _MOV, _IRQ, _SET = (opcode << 13 for opcode in range(8))
_PULL = _PUSH | 0x80
_EXEC, _PIN, _NO_BLOCK, _BLOCK = 8, 6, 0x01, 0x21
_SIDE_EN = 1 << 30
# The words of the language are numbers, and these are the firmware's: scripts mix in their own.
_OPERANDS = {
    "gpio": 0, "pins": 0, "x": 1, "y": 2, "null": 3, "pindirs": 4, "pc": 5, "status": 5,
    "isr": 6, "osr": 7, "exec": _EXEC,
    "not_x": 1, "x_dec": 2, "not_y": 3, "y_dec": 4, "x_not_y": 5, "pin": _PIN, "not_osre": 7,
    "noblock": _NO_BLOCK, "block": _BLOCK, "iffull": 0x40, "ifempty": 0x40, "clear": 0x40,
    "invert": lambda source: source | 0x08,
    "reverse": lambda source: source | 0x10,
    "rel": lambda flag: flag | 0x10,
}  # fmt: skip
_STATEMENTS = "wrap_target wrap label word nop jmp wait in_ out push pull mov irq set"


class PIOASMError(Exception):
    pass


class _Instruction:
    def __init__(self, word: int, label: "Any") -> None:
        self.word, self.label = word, label
        self.cycles = 0
        self.level: int | None = None

    def side(self, level: int) -> "_Instruction":
        self.level = level
        return self

    def delay(self, cycles: int) -> "_Instruction":
        self.cycles = cycles
        return self

    __getitem__ = delay


def _bit_count(count: int) -> int:
    if not 0 < count <= 32:
        raise PIOASMError("invalid bit count %d" % count)
    return count & 31


def _waiting(options: int) -> int:
    return options & 0x60 | (0 if options & _NO_BLOCK else 0x20)


class _Listing:
    """Its public methods are the statements of the language."""

    def __init__(self) -> None:
        self.code: list[_Instruction] = []
        self.first, self.last = 0, -1  # of the loop that wraps
        self._labels: dict[Any, int] = {None: 0}

    def names(self) -> "dict[str, Any]":
        return dict(_OPERANDS, **{name: getattr(self, name) for name in _STATEMENTS.split()})

    def encode(self, side_pins: int, optional: bool) -> "list[int]":
        delay_bits, words = 5 - side_pins - optional, []
        for each in self.code:
            if each.label not in self._labels:
                raise PIOASMError("unknown label %s" % each.label)
            if each.cycles >> delay_bits:
                raise PIOASMError("delay too large")
            field = each.cycles
            if each.level is not None:
                if not side_pins or each.level >> side_pins:
                    raise PIOASMError("sideset too large" if side_pins else "no sideset")
                field |= optional << 4 | each.level << delay_bits
            words.append(each.word | field << 8 | self._labels[each.label])
        return words

    def wrap_target(self) -> None:
        self.first = len(self.code)

    def wrap(self) -> None:
        self.last = len(self.code) - 1

    def label(self, name: "Any") -> None:
        if name in self._labels:
            raise PIOASMError("duplicate label %s" % name)
        self._labels[name] = len(self.code)

    def word(self, word: int, label: "Any" = None) -> _Instruction:
        self.code.append(_Instruction(word, label))
        return self.code[-1]

    def nop(self) -> _Instruction:
        return self.mov(2, 2)

    def jmp(self, condition: "Any", label: "Any" = None) -> _Instruction:
        if label is None:
            return self.word(_JMP, condition)
        return self.word(_JMP | condition << 5, label)

    def wait(self, level: int, source: "Any", index: int) -> _Instruction:
        return self.word(_WAIT | level << 7 | {0: 0, _PIN: 1}.get(source, 2) << 5 | index)

    def in_(self, source: int, count: int) -> _Instruction:
        return self.word(_IN | source << 5 | _bit_count(count))

    def out(self, target: int, count: int) -> _Instruction:
        return self.word(_OUT | (7 if target == _EXEC else target) << 5 | _bit_count(count))

    def push(self, option: int = 0, other: int = 0) -> _Instruction:
        return self.word(_PUSH | _waiting(option | other))

    def pull(self, option: int = 0, other: int = 0) -> _Instruction:
        return self.word(_PULL | _waiting(option | other))

    def mov(self, target: int, source: int) -> _Instruction:
        return self.word(_MOV | (4 if target == _EXEC else target) << 5 | source)

    def irq(self, *option_and_flag: int) -> _Instruction:
        return self.word(_IRQ | sum(option_and_flag[:-1]) & 0x60 | option_and_flag[-1])

    def set(self, target: int, value: int) -> _Instruction:
        return self.word(_SET | target << 5 | value)


def as_levels(init: "Any") -> "tuple[int, ...]":
    """An `out_init` or the like, as one `PIO.OUT_LOW` or the like for each pin."""
    return () if init is None else (init,) if isinstance(init, int) else tuple(init)


def asm_pio(
    *,
    out_init: "Any" = None,
    set_init: "Any" = None,
    sideset_init: "Any" = None,
    side_pindir: bool = False,
    in_shiftdir: int = 0,
    out_shiftdir: int = 0,
    autopush: bool = False,
    autopull: bool = False,
    push_thresh: int = 32,
    pull_thresh: int = 32,
    fifo_join: int = 0,
) -> "Callable[[Any], list[Any]]":
    shiftctrl = fifo_join << 30 | (pull_thresh & 31) << 25 | (push_thresh & 31) << 20
    shiftctrl |= out_shiftdir << 19 | in_shiftdir << 18 | autopull << 17 | autopush << 16

    def assemble(function: "Any") -> "list[Any]":
        listing = _Listing()
        names = dict(function.__globals__, **listing.names())
        defaults, closure = function.__defaults__, function.__closure__
        type(function)(function.__code__, names, None, defaults, closure)()
        side_pins = len(as_levels(sideset_init))
        optional = bool(side_pins) and any(each.level is None for each in listing.code)
        words = array("H", listing.encode(side_pins, optional))
        execctrl = _SIDE_EN * optional | side_pindir << 29
        execctrl |= listing.last % len(words) << 12 | listing.first << 7
        offsets = [-1] * (3 if current().profile.release >= 26 else 2)
        return [words] + offsets + [execctrl, shiftctrl, out_init, set_init, sideset_init]

    return assemble


def asm_pio_encode(instruction: str, sideset_count: int, sideset_opt: bool = False) -> int:
    """`sideset_count` includes the bit that makes side-set optional."""
    listing = _Listing()
    exec(instruction, listing.names())
    if len(listing.code) != 1:
        raise PIOASMError("expecting exactly 1 instruction")
    return listing.encode(sideset_count - sideset_opt, bool(sideset_opt))[0]
