"""`alarm`, with alarms by time."""

from dataclasses import dataclass
from types import SimpleNamespace

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip import clock, power


@dataclass(kw_only=True)
class TimeAlarm:
    monotonic_time: float


time = SimpleNamespace(TimeAlarm=TimeAlarm)


def _first(alarms: tuple[TimeAlarm, ...]) -> tuple[TimeAlarm, float]:
    first = min(alarms, key=lambda alarm: alarm.monotonic_time)
    return first, max(0.0, first.monotonic_time - clock.monotonic()) * 1e9


def light_sleep_until_alarms(*alarms: TimeAlarm) -> TimeAlarm:
    first, ns = _first(alarms)
    power.doze("alarm.light_sleep_until_alarms()", ns)
    return first


def exit_and_deep_sleep_until_alarms(*alarms: TimeAlarm) -> None:
    ns = _first(alarms)[1] if alarms else None
    power.restart("alarm.exit_and_deep_sleep_until_alarms()", power.DEEPSLEEP_RESET, ns)


def __getattr__(name: str) -> bytearray | TimeAlarm | None:
    if name == "sleep_memory":
        return current().kept.setdefault(name, bytearray(256))
    if name == "wake_alarm":
        woken = power.reset_cause() == power.DEEPSLEEP_RESET
        return TimeAlarm(monotonic_time=0.0) if woken else None
    raise AttributeError(f"the host board has no alarm.{name}")
