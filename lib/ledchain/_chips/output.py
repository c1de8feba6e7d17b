"""What a strip can add between its pixels and the wire: white balance, dithering, a power limit."""

from array import array

from ledchain._chips.checks import number
from ledchain._chips.strip import of_256
from ledchain._kernels import kernel

if False:
    from typing import Any

_SETTINGS = "white_balance", "dither", "max_milliamps", "channel_milliamps", "idle_milliamps"
_CHANNEL_MILLIAMPS = 16.5  # WS2818A V1.0, "Typical Application Circuit"
_IDLE_MILLIAMPS = 1.0  # for each chip; a guess, since the datasheet gives none
_MOST_MILLIAMPS = 1_000_000
_UNLIMITED = 0x3FFFFFFF


def _balance(value: "Any") -> "tuple[int, ...]":
    is_sequence = isinstance(value, (tuple, list))
    if not is_sequence or len(value) != 3:
        error = ValueError if is_sequence else TypeError
        raise error("white_balance is (red, green, blue), each from 0 to 1, not %r" % (value,))
    return tuple([of_256("each part of white_balance", part) for part in value])


def _microamps(name: str, milliamps: "Any", least: float) -> int:
    return round(1000 * number(name, milliamps, least, _MOST_MILLIAMPS))


class Output:
    """Holds the settings. While any is in use, the strip's frames are made by `render`."""

    def __init__(self, strip: "Any") -> None:
        self._strip = strip
        self._tone = type(strip)._render
        self._frames = 0
        self._phase = 0
        self._gamma = 0.0
        self.apply(None, False, None, None, None)

    def change(self, name: str, value: "Any") -> None:
        self.apply(*[value if each == name else self.settings[each] for each in _SETTINGS])

    def apply(
        self, balance: "Any", dither: "Any", limit: "Any", channel: "Any", idle: "Any"
    ) -> None:
        """Check all the settings together, then take them. None stands for the default."""
        strip = self._strip
        balance = (1.0, 1.0, 1.0) if balance is None else balance
        channel = _CHANNEL_MILLIAMPS if channel is None else channel
        idle = _IDLE_MILLIAMPS if idle is None else idle
        scales = _balance(balance)
        settings = dict(zip(_SETTINGS, (tuple(balance), bool(dither), limit, channel, idle)))
        channel = _microamps("channel_milliamps", channel, 0.001)
        idle = _microamps("idle_milliamps", idle, 0) * strip._n
        budget = _UNLIMITED
        if limit is not None:
            spare = _microamps("max_milliamps", limit, 0) - idle
            if spare < 0:
                raise ValueError(
                    "max_milliamps must be %g or more, which %d dark pixels draw (idle_milliamps)"
                    % (idle / 1000, strip._n)
                )
            budget = min(spare * 255 // channel, budget)
        self._dither = kernel("dither").dither if dither else None
        self.settings = settings
        self._balance, self._channel, self._idle, self._budget = scales, channel, idle, budget
        strip._staged = bool(limit is not None or dither or min(scales) < 256)
        strip._render = self.render if strip._staged else lambda frame: self._tone(strip, frame)
        strip._retone()

    def render(self, frame: "Any") -> None:
        if self._dither:
            # The count of frames with its bits reversed, which spreads each fraction evenly.
            self._frames = count = self._frames + 1 & 255
            count = count >> 4 | (count & 15) << 4
            count = (count & 0xCC) >> 2 | (count & 0x33) << 2
            self._phase = (count & 0xAA) >> 1 | (count & 0x55) << 1
        self._fit(frame)

    def milliamps(self) -> float:
        strip = self._strip
        frame = strip._live().frame
        total = self._fit(frame) if strip._staged else self._tone(strip, frame)
        if total is None:  # CircuitPython's native buffer has the bytes as they are sent
            total = sum(strip._raw)
        return float(self._idle / 1000 + total * (self._channel / 255_000))

    def _fit(self, frame: "Any") -> int:
        """Make the frame, dimmer each time, until the sum of its very bytes is in the budget."""
        scale, least_step, budget = self._strip._scale, 1, self._budget
        while (total := self._make(frame, scale)) > budget:
            scale = max(0, min(scale - least_step, scale * budget // total))
            least_step *= 2
        return total

    def _make(self, frame: "Any", scale: int) -> int:
        strip = self._strip
        plan, shift = strip._plan, 2 if self._dither else 8
        for run in range(plan[2]):
            plan[3 * run + 5] = scale * self._balance[run % 3] >> shift
        if self._dither:
            total: int = self._dither(frame, strip._raw, self._fine_curve(), plan, self._phase)
        else:
            total = self._tone(strip, frame)
        return total

    def _fine_curve(self) -> "Any":
        """The gamma curve in 256ths of a level."""
        gamma = self._strip._gamma
        if gamma != self._gamma:
            self._curve = curve = array("H", range(256))
            for value in range(256):
                curve[value] = int(65280 * (value / 255) ** gamma + 0.5)
            self._gamma = gamma
        return self._curve
