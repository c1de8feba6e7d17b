"""Reports a sleep, reset or change of clock that comes while a frame is on the wire."""

from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.base import Scan
from ledchain_tools.models.limits import Limit

_DATA_ROLES = ("din", "bin", "data")
_CAUSE = (
    "show() returns before its frame has been sent, and {} garbles the rest: "
    "call wait() first, or make the driver with background=False"
)


def _unsent_bits(mcu: Mcu, pin: int) -> int:
    machines = (machine for block in mcu.blocks for machine in block.running)
    senders = (machine for machine in machines if (machine.busy_pins or 0) >> pin & 1)
    by_pio = sum(machine.unsent_bits(mcu.dma.words_for(machine.dreq)) for machine in senders)
    return by_pio + mcu.i2s.unsent_pulses(pin)


def judge_upset(mcu: Mcu, bench: Bench, call: str) -> None:
    """Call just before `call` takes effect. Scans never end, so they are left out."""
    rule = f"{call} in mid-frame"
    for model in (model for model in bench.models if not isinstance(model, Scan)):
        for role, pin in bench.pins_of(model).items():
            if role in _DATA_ROLES and (bits := _unsent_bits(mcu, pin)):
                limit = next((each for each in model.limits if each.rule == rule), None)
                if limit is None:
                    limit = Limit(rule, role.upper(), 0, 0, "bits to go", _CAUSE.format(call))
                    model.limits.append(limit)
                limit.measure(mcu.now, bits)
