"""A square wave of some MHz from hardware PWM, which follows the system clock."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio
    from ledchain._seams.ports import Pwm

_HALF = 0x8000


class PwmClock:
    _pwm: "Pwm | None" = None
    _system_hz = 0

    def __init__(self, pin: "Gpio", most_hz: int) -> None:
        self._pin, self._most_hz = pin, most_hz
        self._clock_hz = port.pins().clock_hz
        self.follow()

    def follow(self) -> None:
        """Start again if the script has taken the pin, or changed the system clock."""
        system_hz = self._clock_hz()
        if isinstance(system_hz, tuple):  # an STM32 tells the clocks of its buses too
            system_hz = system_hz[0]
        if system_hz != self._system_hz or (self._pwm and not self._pwm.intact()):
            self.close()
            # With an even number of cycles, no port's rounding can shorten the high half.
            self.hz = system_hz // (2 * -(-system_hz // (2 * self._most_hz)))
            self._pwm = port.pwm().Pwm(self._pin, self.hz, _HALF)
            self._system_hz = system_hz

    def close(self) -> None:
        pwm, self._pwm, self._system_hz = self._pwm, None, 0
        if pwm:
            pwm.close(1)
