"""`machine.Pin` and `machine.PWM`."""

from ledchain_tools.doubles import called, current, mcu

if False:
    from typing import Any


class Pin:
    IN, OUT, ALT = 0, 1, 3
    PULL_UP, PULL_DOWN = 1, 2
    ALT_PIO0 = mcu.PIO0

    def __init__(self, id: "Any", *args: "Any", **options: "Any") -> None:
        if isinstance(id, str):
            id = 25 if id == "LED" else int(id.lstrip("GPIO") or -1)
        self.number: int = id.number if isinstance(id, Pin) else id
        if not isinstance(self.number, int) or not 0 <= self.number < current().gpio_count:
            raise ValueError("invalid pin")
        if args or options:
            self.init(*args, **options)

    def __repr__(self) -> str:
        return "Pin(GPIO%d, mode=ALT)" % self.number

    def init(
        self,
        mode: "int | None" = None,
        pull: "int | None" = None,
        *,
        value: "Any" = None,
        alt: int = mcu.SIO,
    ) -> None:
        board, pin = called(), self.number
        if mode == Pin.OUT:
            board.outputs[pin] = int(bool(board.outputs.get(pin) if value is None else value))
        elif mode == Pin.IN:
            board.outputs[pin] = None
        if mode is not None:
            board.route(pin, alt if mode == Pin.ALT else mcu.SIO)
        (board.pull_ups.add if pull == Pin.PULL_UP else board.pull_ups.discard)(pin)

    def value(self, level: "Any" = None) -> "int | None":
        board = called()
        if level is None:
            return board.get(self.number)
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

    high, low = on, off


class PWM:
    def __init__(self, dest: "Any", *, freq: int = 1907, duty_u16: int = 0) -> None:
        self._pin = Pin(dest).number
        self._duty = duty_u16
        called().route(self._pin, mcu.PWM)
        self.freq(freq)

    def freq(self, hz: "int | None" = None) -> "int | None":
        board = called()
        if hz is None:
            return round(board.hz / self._counts)
        if not 8 <= hz <= board.hz // 2:
            raise ValueError("freq too small" if hz < 8 else "freq too large")
        self._counts: int = round(board.hz / hz)
        self.duty_u16(self._duty)
        return None

    def duty_u16(self, duty: "int | None" = None) -> "int | None":
        board = called()
        if duty is None:
            return self._duty
        self._duty = min(duty, 65535)
        if board.functions[self._pin] == mcu.PWM:
            count_ns = 1e9 / board.hz
            high = round(self._duty * self._counts / 65535)
            board.wires.wave(board.now, self._pin, self._counts * count_ns, high * count_ns)
        return None

    def deinit(self) -> None:
        called().put(self._pin, 0, mcu.PWM)
