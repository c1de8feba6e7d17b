"""`machine.Pin` and `machine.PWM`: what the ports share, and the RP2's own."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import pads, pwm

if False:
    from typing import Any


class BasePin:
    IN: int
    OUT: int
    PULL_UP: int
    PULL_DOWN: int
    IRQ_RISING: int
    IRQ_FALLING: int
    init: "Any"

    def __init__(self, id: "Any", *args: "Any", **options: "Any") -> None:
        self.number: int = id.number if isinstance(id, BasePin) else id
        if not isinstance(self.number, int) or self.number not in current().profile.gpios:
            raise ValueError("invalid pin")
        if args or options:
            self.init(*args, **options)

    def __eq__(self, other: object) -> bool:
        """A board has one object for each pin."""
        return isinstance(other, BasePin) and other.number == self.number

    def __hash__(self) -> int:
        return self.number

    def value(self, level: "Any" = None) -> "int | None":
        if level is None:
            return called(hardware=False).get(self.number)
        board = called()
        if board.outputs.get(self.number) is not None:
            board.put(self.number, int(bool(level)))
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    def toggle(self) -> None:
        self.value(not self.value())

    def irq(self, handler: "Any" = None, trigger: "int | None" = None, **how: "Any") -> "PinIrq":
        """Handlers go through the scheduler, even with `hard=True`."""
        requests = called().state.setdefault("pin_irqs", {})
        request: PinIrq = requests.setdefault(self.number, PinIrq(self))
        if handler or trigger is not None or request.handler:
            request.handler = handler
            request.edges = self.IRQ_RISING | self.IRQ_FALLING if trigger is None else trigger
            current().watchers[self.number] = request.on_change
        return request

    def _set_mode(self, mode: "int | None", value: "Any", function: int = pads.SIO) -> None:
        board, pin = called(), self.number
        if mode == self.OUT:
            board.outputs[pin] = int(bool(board.outputs.get(pin) if value is None else value))
        elif mode == self.IN:
            board.outputs[pin] = None
        if mode is not None:
            board.route(pin, function)

    def _set_pull(self, pull: "int | None") -> None:
        current().set_pull(self.number, pull == self.PULL_UP, pull == self.PULL_DOWN)


class PinIrq:
    def __init__(self, pin: BasePin) -> None:
        self._pin = pin
        self.handler: Any = None
        self.edges = self._flags = 0

    def flags(self) -> int:
        return self._flags

    def on_change(self, level: int) -> None:
        edge = self._pin.IRQ_RISING if level else self._pin.IRQ_FALLING
        if self.handler and edge & self.edges:
            self._flags = edge
            current().schedule(self.handler, self._pin)


class Pin(BasePin):
    IN, OUT, ALT = 0, 1, 3
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    ALT_PIO0 = pads.PIO0

    def __init__(self, id: "Any", *args: "Any", **options: "Any") -> None:
        if isinstance(id, str):
            digits = "25" if id in ("LED", "WL_GPIO0") else id.lstrip("GPIO")
            if not digits.isdigit():
                raise ValueError('unknown named pin "%s"' % id)
            id = int(digits)
        super().__init__(id, *args, **options)

    def __repr__(self) -> str:
        return "Pin(GPIO%d, mode=ALT)" % self.number

    def init(
        self,
        mode: "int | None" = None,
        pull: "int | None" = None,
        *,
        value: "Any" = None,
        alt: int = pads.SIO,
    ) -> None:
        self._set_mode(mode, value, alt if mode == Pin.ALT else pads.SIO)
        self._set_pull(pull)

    high, low = BasePin.on, BasePin.off


class BasePwm(pwm.Modulator):
    def duty_ns(self, ns: "int | None" = None) -> "int | None":
        if ns is None:
            return round(self._duty * self._period_ns / 65535)
        return self.duty_u16(round(65535 * ns / self._period_ns))

    def init(self, **settings: int) -> None:
        for name in sorted(settings, key=lambda name: name != "freq"):
            getattr(self, name)(settings[name])


class PWM(pwm.Slice, BasePwm):
    def __init__(self, dest: "Any", *, freq: int = 1907, duty_u16: int = 0) -> None:
        super().__init__(Pin(dest).number, freq, duty_u16)
