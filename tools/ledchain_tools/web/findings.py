"""The verdict so far, in the page's terms."""

from dataclasses import dataclass

from ledchain_tools.models.base import Model
from ledchain_tools.models.limits import Violation, quantity, span
from ledchain_tools.runner import title
from ledchain_tools.views.verdict import facts_of, judgement_of, remarks_on, summary, was_judged
from ledchain_tools.web.bulletin import News
from ledchain_tools.web.scope import Scope
from ledchain_tools.web.waveform import waveform, window

_TONES = {"red": "bad", "green": "good", "yellow": "unsure"}
_MOST_VIOLATIONS = 24


@dataclass
class _Breach:
    violation: Violation
    chain: str
    pins: dict[str, int]
    waveform: News | None = None


class Findings:
    """It takes the models' frames away as it counts them, so that a run can go on for ever."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._breaches: dict[int, _Breach] = {}  # by the violation's id

    def update(self, now: float, last: bool = False) -> None:
        """Call it on each tick, while the edges around a new violation are still known."""
        scope = self._scope
        for model in scope.all_models:
            model.forget_frames()
            for found in model.violations:
                if id(found) not in self._breaches and len(self._breaches) < _MOST_VIOLATIONS:
                    breach = _Breach(found, title(scope, model), scope.last_pins_of(model))
                    self._breaches[id(found)] = breach
        for breach in self._breaches.values():
            if not breach.waveform and (last or now >= window(breach.violation)[1]):
                breach.waveform = waveform(scope, breach.violation, breach.pins, now)
        scope.forget(now)

    def news(self) -> News:
        models, breaches = self._scope.all_models, self._breaches.values()
        line = summary(models, sorted(self._scope.strays.moved))
        return {
            "verdict": {
                "text": line.plain,
                "tone": _TONES.get(str(line.style), "plain"),
                "judged": any(map(was_judged, models)),
            },
            "chains": [self._chain(model) for model in models],
            "violations": [_describe(breach) for breach in breaches],
            "waveforms": [breach.waveform for breach in breaches],
        }

    def _chain(self, model: Model) -> News:
        fits = model.fits()
        return {
            "title": title(self._scope, model),
            "facts": facts_of(model),
            "remarks": remarks_on(model),
            "broken": bool(model.violations),
            "limits": [
                {
                    "rule": limit.rule,
                    "measured": span(limit.least, limit.most, limit.unit),
                    "allowed": span(limit.low, limit.high, limit.unit) if fits is None else "",
                    "judgement": judgement_of(limit),
                }
                for limit in model.limits
                if limit.count
            ],
        }


def _describe(breach: _Breach) -> News:
    found = breach.violation
    return {
        "chain": breach.chain,
        "rule": f"{found.rule} on {found.pin}",
        "measured": quantity(found.measured, found.unit),
        "allowed": span(found.low, found.high, found.unit),
        "at": f"{found.time_ns / 1e6:.3f} ms",
        "count": found.count,
        "cause": found.cause,
    }
