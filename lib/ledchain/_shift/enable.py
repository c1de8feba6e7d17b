"""An active-low enable pin: dark, lit, or dimmed by hardware PWM."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio
    from ledchain._seams.ports import Pwm

_HZ = 4000
_FULL = 65535
_STEP_NS = 50  # the coarsest step of any board's PWM at that frequency


class Enable:
    """Starts dark. PWM is taken only once it is needed, and never cuts a pulse short."""

    def __init__(self, pin: "Gpio", shortest_ns: int) -> None:
        self._pin = pin
        self._pins, self._sleep_us = port.pins(), port.timer().sleep_us
        self._shortest = -(-(shortest_ns + _STEP_NS) * _HZ * _FULL // 1_000_000_000)
        self._output = self._pins.Output(pin, 1)
        self._pwm: Pwm | None = None
        self._clock_hz = 0  # the system clock when the PWM was set up
        self._duty = 0
        self._lit = False

    def dim(self, brightness: float) -> None:
        """Set the share of the time for which `light` enables the outputs."""
        duty = round(brightness * _FULL)
        if brightness > 0:
            duty = _FULL if duty > _FULL - self._shortest else max(duty, self._shortest)
        if 0 < duty < _FULL and not self._pwm:
            self._output.close()
            try:
                self._open_pwm()
            except BaseException:
                self._output = self._pins.Output(self._pin, not (self._lit and self._duty))
                raise
        self._duty = duty
        if self._lit:
            self._drive(duty)

    def light(self) -> None:
        pwm = self._pwm  # its counter follows the system clock
        if pwm and (self._pins.clock_hz() != self._clock_hz or not pwm.intact()):
            self.blank()
            pwm.close(1)
            self._open_pwm()
        self._lit = True
        self._drive(self._duty)

    def blank(self) -> None:
        """Returns once the outputs are off."""
        if self._lit:
            self._lit = False
            self._drive(0)
            if self._pwm:  # a new duty starts with the next period
                self._sleep_us(1_100_000 // self._pwm.rate())

    def close(self) -> None:
        self.blank()
        if self._pwm:
            self._pwm.close(1)
        else:
            self._output.close()

    def _open_pwm(self) -> None:
        self._pwm = port.pwm().Pwm(self._pin, _HZ, _FULL)
        self._clock_hz = self._pins.clock_hz()

    def _drive(self, duty: int) -> None:
        if self._pwm:
            self._pwm.set(_FULL - duty)
        else:
            self._output.retake(not duty)
