"""The output current that an external resistor sets: I = scale / (offset + Rext)."""

_UNKNOWN = (0, float("inf"), float("inf"))

# chip -> VDD -> (scale in mA x ohms, offset in ohms, (least, most, most at gain 255) in mA), from
# each datasheet's output current formula and feature list.
FORMULAS: "dict[str, dict[float, tuple[float, int, tuple[float, float, float]]]]" = {
    "LD1018": {5: (1160 * 22, 90, (3, 45, 45)), 3.3: (1160 * 21, 90, (3, 45, 45))},
    "LD1016H": {5: (1160 * 20, 50, (3, 90, 90))},
    "CS8818": {5: (1220 * 14.62, 0, (5, 70, 70)), 3.3: (1220 * 14.62, 0, (5, 70, 70))},
    # A lower gain may tame a Rext as small as the datasheet shows: 400 ohms, or 500 at 3.3 V.
    "LD1071": {5: (1060 * 61.4 / 2, 120, (5, 45, 62.6)), 3.3: (1060 * 57.6 / 2, 150, (5, 30, 47))},
    "MBI5026": {5: (1260 * 15, 0, _UNKNOWN)},
}


def check(name: str, value: float, low: float = 1e-6, high: float = 1e9) -> None:
    """Refuse what is not a number from `low` to `high`; NaN fails every comparison."""
    if not isinstance(value, (int, float)):
        raise TypeError("%s must be a number, not %r" % (name, value))
    if not low <= value <= high:
        allowed = "above 0 (1e-6 to 1e9)" if low == 1e-6 else "from %g to %g" % (low, high)
        raise ValueError("%s must be %s, not %s" % (name, allowed, value))


def _formula(chip: str, vdd: float, gain: int) -> "tuple[float, int, float, float]":
    """(scale, offset, least mA, most mA) at this supply and gain."""
    if chip not in FORMULAS:
        raise ValueError("no Rext formula for the %s, only for %s" % (chip, ", ".join(FORMULAS)))
    supplies = FORMULAS[chip]
    if vdd not in supplies:
        allowed = " or ".join("%g" % volts for volts in sorted(supplies))
        raise ValueError("vdd must be %s V for the %s, not %r" % (allowed, chip, vdd))
    if not isinstance(gain, int):
        raise TypeError("gain must be an integer from 0 to 255, not %r" % (gain,))
    check("gain", gain, 0, 255)
    if gain != 255 and chip != "LD1071":
        raise ValueError("the %s has no gain; only the LD1071 has" % chip)
    scale, offset, (least, most, ceiling) = supplies[vdd]
    share = (gain + 1) / 256
    return scale * share, offset, least * share, min(most, ceiling * share)


def current_range(chip: str, vdd: float, gain: int) -> "tuple[float, float]":
    return _formula(chip, vdd, gain)[2:]


def unchecked_milliamps(chip: str, rext: float, vdd: float, gain: int) -> float:
    """The formula alone, whether or not the chip can give that current."""
    check("rext", rext)
    scale, offset, _, _ = _formula(chip, vdd, gain)
    return scale / (offset + rext)


def _check_range(chip: str, current: float, vdd: float, gain: int) -> None:
    scale, offset, least, most = _formula(chip, vdd, gain)
    if not least * 0.99999 <= current <= most * 1.00001:  # a board's floats have 6 digits
        setting = "%g V" % vdd + (" and gain %d" % gain if gain != 255 else "")
        raise ValueError(
            "%.5g mA is outside the %s's range at %s: %.4g to %.4g mA (Rext %.1f to %.1f ohms)"
            % (current, chip, setting, least, most, scale / most - offset, scale / least - offset)
        )


def milliamps(chip: str, rext: float, vdd: float, gain: int) -> float:
    current = unchecked_milliamps(chip, rext, vdd, gain)
    _check_range(chip, current, vdd, gain)
    return current


def rext_ohms(chip: str, current: float, vdd: float, gain: int) -> float:
    scale, offset, least, _ = _formula(chip, vdd, gain)
    if least and isinstance(current, (int, float)):  # first, so that the error has the range
        _check_range(chip, current, vdd, gain)
    check("milliamps", current)
    return scale / current - offset


def gain_for(current: float, rext: float, vdd: float) -> int:
    """The LD1071 gain whose current is nearest to `current` mA, and inside the chip's range."""
    step = unchecked_milliamps("LD1071", rext, vdd, 0)
    scale, offset, (least, most, ceiling) = FORMULAS["LD1071"][vdd]
    check("rext", rext, int(scale / ceiling - offset + 1), scale / least - offset)
    # Half a step of slack lets a rounded figure mean gain 0 or 255.
    check("milliamps with this rext", current, step / 2, min(most, 256.5 * step))
    steps = min(256, int(most / step))
    return max(1, min(steps, round(current / step))) - 1
