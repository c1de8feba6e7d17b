"""Circuit formulas from the datasheets: resistors, heat, logic levels, supply and frame rate.

Units are milliamps, ohms, volts, milliwatts, hertz and degrees Celsius; `duty` and `tolerance`
are fractions. Chip names may be in any case. A value outside a chip's range, or a figure that
is not on record for it, raises ValueError.
"""

from math import floor, log10

import ledchain._current as _current  # `from ledchain import` fails on MicroPython
from ledchain._current import check as _check

_BIT_NS = 1250  # 800 kbit/s
_PWM_CYCLE = 16_384
_JUNCTION_CELSIUS = 150
# fmt: off
_E24 = (100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300,
        330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820, 910)
# fmt: on


class _Chip:
    """A datasheet's figures. None or empty is a figure that is not on record."""

    name = ""
    outputs = 16
    supplies: "tuple[tuple[float, float], ...]" = ()  # each rated range of VDD
    usual_vdd = 5.0
    clock_hz: "dict[float, float]" = {}  # rating at 5 and 3.3 V; empty for a one-wire chip
    latch_ns: "dict[float, int]" = {}  # set-up and pulse, likewise
    reset_ns = 0  # of a one-wire chip
    fixed_milliamps: "float | None" = None  # on each output of a chip with no Rext
    fixed_range: "tuple[float, float] | None" = None  # the least and most that this may be
    logic: "tuple[float, float] | None" = None  # VIH as a share of VDD; volts allowed above VDD
    spread: "tuple[float, ...]" = ()  # of the current: pin to pin, chip to chip
    idd: "tuple[float, float] | None" = None  # mA, and mA more for each mA of an output
    vout: "tuple[float, float] | None" = None  # the datasheet's working point; the most allowed
    packages: "dict[str, tuple[float, float]]" = {}  # degrees a watt; rated watts at 25 degrees


class _OneWire(_Chip):
    outputs = 3
    reset_ns = 280_000


class _WS2818A(_OneWire):
    supplies = ((3.5, 5.3),)
    logic = (0.7, 0.5)
    fixed_milliamps = 16.5
    fixed_range = (15.5, 17.5)


# The next five are from their datasheets of 2011 to 2018. Each current is the most that any
# revision is said to take.
class _WS2812B(_OneWire):
    supplies = ((3.5, 5.3),)
    logic = (0.7, 0.5)
    fixed_milliamps: float = 20
    idd = (0.7, 0)


class _WS2811(_WS2812B):
    supplies = ((4.5, 5.5),)
    reset_ns = 350_000
    fixed_milliamps = 18.5


class _WS2813(_WS2812B):
    supplies = ((3.7, 5.3),)
    fixed_milliamps = 18


class _WS2815(_WS2812B):
    supplies = ((9.5, 13.5),)
    usual_vdd = 12.0  # from which it makes 5 V for its logic
    logic = (0.74, 0.3)  # 3.7 to 5.3 V
    fixed_milliamps = 15
    idd = (2.1, 0)


class _SK6812(_WS2812B):
    outputs = 4
    supplies = ((3.5, 5.5),)
    reset_ns = 200_000
    idd = (1, 0)


class _LD1018(_Chip):
    supplies: "tuple[tuple[float, float], ...]" = ((3, 5.5),)
    clock_hz = {5: 30e6, 3.3: 30e6}
    latch_ns = {5: 50, 3.3: 80}
    logic = (0.8, 0.4)
    spread: "tuple[float, ...]" = (0.015, 0.03)
    idd = (2.8, 0.13)  # the line through the table's maxima: 5.4 at 20 mA and 8 at 40 mA
    vout = (1.0, 5.5)
    packages = {"SOP": (75, 1.67), "SSOP": (85, 1.48)}


class _LD1016H(_LD1018):  # its own thermal figures are not on record; the packages are the same
    supplies = ((4.5, 5.5),)
    clock_hz = {5: 30e6}


class _LD1071(_LD1018):
    supplies = ((3, 3.6), (4.5, 5.5))  # it gives 3.3 V no range: this has the 10% of its 5 V
    clock_hz = {5: 25e6, 3.3: 25e6}
    latch_ns = {5: 70, 3.3: 70}
    spread = (0.03, 0.06)
    idd = (7, 0)  # the table's maximum with Rext = 500 ohms
    vout = (1.2, 13.5)


class _CS8818(_Chip):
    outputs = 8
    supplies = ((3, 5.5),)
    clock_hz = {5: 25e6, 3.3: 20e6}
    latch_ns = {5: 30, 3.3: 30}
    logic = (0.7, 0.3)
    spread = (0.015, 0.04)
    idd = (0.2, 3.5 / 24.6)  # the line through the table's typical figures
    vout = (1.0, 7.0)
    packages = {"SOP": (110.9, 0.86), "SSOP": (115.4, 0.79)}


class _MBI5026(_Chip):
    supplies = ((4.5, 5.5),)
    clock_hz = {5: 25e6}


class _STP16CP05(_Chip):
    supplies = ((3, 5.5),)
    clock_hz = {5: 30e6, 3.3: 30e6}


class _74HC595(_Chip):
    outputs = 8
    supplies = ((2, 6),)
    clock_hz = {5: 25e6, 3.3: 5e6}  # rated at 4.5 V and at 2 V


_CHIPS: "dict[str, type[_Chip]]" = {
    "WS2818A": _WS2818A,
    "LD1018": _LD1018,
    "LD1016H": _LD1016H,
    "CS8818": _CS8818,
    "LD1071": _LD1071,
    "MBI5026": _MBI5026,
    "STP16CP05": _STP16CP05,
    "74HC595": _74HC595,
    "WS2818B": _OneWire,
    "WS2812B": _WS2812B,
    "WS2811": _WS2811,
    "WS2813": _WS2813,
    "WS2813B": _WS2813,
    "WS2815": _WS2815,
    "SK6812": _SK6812,
}


def _name(chip: str) -> str:
    name = str(chip).upper()
    if name not in _CHIPS:
        raise ValueError("unknown chip %r; choose from %s" % (chip, ", ".join(sorted(_CHIPS))))
    return name


def _chip(chip: str, vdd: float = 5) -> _Chip:
    """A chip's figures, once the supply is one that they hold for. The default suits every chip."""
    name = _name(chip)
    spec = _CHIPS[name]()
    spec.name = name
    if vdd != 5:
        _check_supply(spec, vdd)
    return spec


def _check_supply(spec: _Chip, vdd: float) -> None:
    _check("vdd", vdd)
    if spec.supplies and not any(low <= vdd <= high for low, high in spec.supplies):
        allowed = " or ".join("%g to %g" % supply for supply in spec.supplies)
        raise ValueError("vdd for the %s must be %s V, not %g" % (spec.name, allowed, vdd))


# Datasheets give their figures at 5 V and 3.3 V. A supply in between gets the safer of the two.
def _timed_at(vdd: float) -> float:
    return 5 if vdd >= 4.5 else 3.3  # the slower


def _formula_at(vdd: float) -> float:
    return 5 if vdd > 3.6 else 3.3  # the one that expects more current from a Rext


def _missing(spec: _Chip, figures: str) -> ValueError:
    return ValueError("no %s figures are on record for the %s" % (figures, spec.name))


def _check_count(chips: int) -> None:
    if not isinstance(chips, int):
        raise TypeError("chips must be an integer, not %r" % (chips,))
    _check("chips", chips, 1, 1e6)


def _check_current(spec: _Chip, milliamps: float, vdd: float) -> None:
    """Only the top of the range counts here: the LD1071's gain goes below the bottom."""
    _check("milliamps", milliamps)
    most = _current.current_range(spec.name, _formula_at(vdd), 255)[1]
    _check("milliamps for the " + spec.name, milliamps, 0, most * 1.000001)


def rext_ohms(chip: str, milliamps: float, *, vdd: float = 5, gain: int = 255) -> float:
    """The exact Rext for a current on each output. `gain` is the LD1071's."""
    return _current.rext_ohms(_chip(chip, vdd).name, milliamps, _formula_at(vdd), gain)


def output_milliamps(chip: str, rext: float, *, vdd: float = 5, gain: int = 255) -> float:
    """The current on each output for a Rext."""
    return _current.milliamps(_chip(chip, vdd).name, rext, _formula_at(vdd), gain)


def gain_for(milliamps: float, rext: float, *, vdd: float = 5) -> int:
    """The LD1071 gain that comes nearest to a current with this Rext."""
    _chip("LD1071", vdd)
    return _current.gain_for(milliamps, rext, _formula_at(vdd))


def current_spread(
    chip: str, rext: float, *, tolerance: float = 0.01, vdd: float = 5, gain: int = 255
) -> "tuple[float, float, float]":
    """(least, nominal, most) mA, with the resistor's, pin's and chip's tolerances stacked.

    The figures may lie outside the chip's range: that is what they are there to show.
    """
    spec = _chip(chip, vdd)
    _check("tolerance", tolerance, 0, 0.2)
    vdd = _formula_at(vdd)
    nominal = _current.unchecked_milliamps(spec.name, rext, vdd, gain)
    least = _current.unchecked_milliamps(spec.name, rext * (1 + tolerance), vdd, gain)
    most = _current.unchecked_milliamps(spec.name, rext * (1 - tolerance), vdd, gain)
    for deviation in spec.spread:
        least *= 1 - deviation
        most *= 1 + deviation
    return least, nominal, most


def _neighbours(ohms: float, series: int) -> "tuple[float, float]":
    """The standard values on each side of `ohms`, the nearer first."""
    _check("ohms", ohms)
    if series not in (24, 96):
        raise ValueError("series must be 24 or 96, not %r" % (series,))
    decade = floor(log10(ohms)) - 2
    below = value = 0.0
    for index in range(-1, series + 2):  # a step past each end, as log10 may round either way
        step, power = index % series, decade + index // series
        digits = _E24[step] if series == 24 else round(100 * 10 ** (step / 96))
        below, value = value, digits * 10**power if power >= 0 else digits / 10**-power
        if value >= ohms:
            break
    return (below, value) if ohms - below < value - ohms else (value, below)


def nearest_ohms(ohms: float, series: int = 24) -> float:
    """The nearest E24 or E96 resistor."""
    return _neighbours(ohms, series)[0]


def load_ohms(milliamps: float, *, vled: float, vf: float, vout: float, vce: float = 0) -> float:
    """The resistor in series with each LED that leaves `vout` on the output.

    `vf` is the LED's forward voltage and `vce` the drop across a row switch, if there is one.
    """
    _check("milliamps", milliamps)
    for name, volts in (("vled", vled), ("vf", vf), ("vout", vout)):
        _check(name, volts)
    _check("vce", vce, 0, vled)
    needed = vf + vout + vce
    if vled < needed - 1e-5:
        raise ValueError(
            "vled must be at least %g V (vf %g + vout %g + vce %g) to hold the current, not %g"
            % (needed, vf, vout, vce, vled)
        )
    return max(0, round(vled - needed, 5)) * 1000 / milliamps


def _heat(spec: _Chip, vout: "float | None", duty: float, vdd: float) -> "tuple[float, ...]":
    """mW in the logic at no current; then mW for each mA of output, in the logic and outputs."""
    if not (spec.idd and spec.vout):
        raise _missing(spec, "dissipation")
    volts = spec.vout[0] if vout is None else vout
    _check("vout for the " + spec.name, volts, 0.1, spec.vout[1])
    _check("duty", duty, 0.001, 1)
    return spec.idd[0] * vdd, spec.idd[1] * vdd, spec.outputs * duty * volts


def dissipation_milliwatts(
    chip: str, milliamps: float, *, vout: "float | None" = None, duty: float = 1, vdd: float = 5
) -> "tuple[float, float]":
    """The heat in one chip with every output on: (in its outputs, in its logic)."""
    spec = _chip(chip, vdd)
    idle, logic, outputs = _heat(spec, vout, duty, vdd)
    _check_current(spec, milliamps, vdd)
    return outputs * milliamps, idle + logic * milliamps


def max_milliwatts(
    chip: str, *, package: str = "SOP", ambient: float = 25, theta_ja: "float | None" = None
) -> float:
    """The heat that a package can shed. `theta_ja` replaces its thermal resistance, in C/W."""
    spec = _chip(chip)
    if not spec.packages:
        raise _missing(spec, "package")
    if str(package).upper() not in spec.packages:
        raise ValueError("package must be SOP or SSOP, not %r" % (package,))
    resistance, watts = spec.packages[package.upper()]
    _check("ambient for the " + spec.name, ambient, -40, 85)
    # The CS8818's rating runs out before its junction reaches 150 degrees.
    junction = min(_JUNCTION_CELSIUS, 25 + watts * resistance)
    if theta_ja is not None:
        _check("theta_ja", theta_ja)
        resistance = theta_ja
    return 1000 * min(watts, (junction - max(ambient, 25)) / resistance)


def max_milliamps(
    chip: str,
    *,
    duty: float = 1,
    package: str = "SOP",
    ambient: float = 25,
    theta_ja: "float | None" = None,
    vout: "float | None" = None,
    vdd: float = 5,
) -> float:
    """The highest current on every output at once that both heat and the chip's range allow."""
    spec = _chip(chip, vdd)
    idle, logic, outputs = _heat(spec, vout, duty, vdd)
    budget = max_milliwatts(chip, package=package, ambient=ambient, theta_ja=theta_ja)
    rated = _current.current_range(spec.name, _formula_at(vdd), 255)[1]
    return max(0, min(rated, (budget - idle) / (logic + outputs)))


def logic_high_volts(chip: str, *, vdd: float = 5) -> "tuple[float, float]":
    """The least and the most voltage that an input takes as a 1."""
    spec = _chip(chip, vdd)
    if not spec.logic:
        raise _missing(spec, "logic level")
    if spec.usual_vdd != 5:
        vdd = 5
    return round(spec.logic[0] * vdd, 4), round(vdd + spec.logic[1], 4)


def needs_level_shifter(chip: str, logic: float = 3.3, *, vdd: float = 5) -> bool:
    """Whether a controller with `logic` volts on its pins is too low, or too high, for the chip."""
    _check("logic", logic)
    least, most = logic_high_volts(chip, vdd=vdd)
    return not least - 1e-5 <= logic <= most + 1e-5


def supply_milliamps(
    chip: str, milliamps: "float | None" = None, *, chips: int = 1, duty: float = 1, vdd: float = 5
) -> "tuple[float, float | None]":
    """A chain's mean draw with every output on: (the LEDs, the logic or None if not on record).

    Leave `milliamps` out for a one-wire chip, whose current is fixed.
    """
    spec = _chip(chip, vdd)
    _check_count(chips)
    _check("duty", duty, 0.001, 1)
    if spec.fixed_milliamps:
        if milliamps is not None:
            raise ValueError(
                "the %s's current is fixed at %g mA; leave milliamps out"
                % (spec.name, spec.fixed_milliamps)
            )
        milliamps = spec.fixed_milliamps
    elif spec.name not in _current.FORMULAS:
        raise _missing(spec, "current")
    elif milliamps is None:
        raise ValueError("the %s needs milliamps, the current on each output" % spec.name)
    else:
        _check_current(spec, milliamps, vdd)
    logic = chips * (spec.idd[0] + spec.idd[1] * milliamps) if spec.idd else None
    return chips * spec.outputs * milliamps * duty, logic


def _clock(name: str, hertz: "float | None", rating: float) -> float:
    if hertz is None:
        return rating
    if not 1 <= hertz <= rating:
        raise ValueError(
            "%s must be 1 Hz to %g MHz, not %g MHz" % (name, rating / 1e6, hertz / 1e6)
        )
    return hertz


def pwm_rate(pwm_clock: "float | None" = None, *, vdd: float = 5) -> float:
    """The LD1071's whole 14-bit cycles a second; the clock defaults to its rating."""
    _chip("LD1071", vdd)
    return _clock("the PWM clock", pwm_clock, 25e6 if _timed_at(vdd) == 5 else 20e6) / _PWM_CYCLE


def frame_rate(chip: str, chips: int = 1, *, clock: "float | None" = None, vdd: float = 5) -> float:
    """The most frames a second that the wire allows; the clock defaults to its rating.

    An LD1071 that is updated faster than `pwm_rate` loses grey levels.
    """
    spec = _chip(chip)
    _check_count(chips)
    if not spec.clock_hz:
        if clock is not None:
            raise ValueError("the %s has no clock: it runs at 800 kbit/s" % spec.name)
        return 1e9 / (chips * 8 * spec.outputs * _BIT_NS + spec.reset_ns)
    _check_supply(spec, vdd)
    period = 1e9 / _clock("the %s's clock" % spec.name, clock, spec.clock_hz[_timed_at(vdd)])
    latch = spec.latch_ns.get(_timed_at(vdd), 0)
    if spec.name != "LD1071":
        return 1e9 / (chips * spec.outputs * period + latch)
    # A command and 16 levels for each chip, a strobe after each level, then the Global Latch:
    # nine clocks and two more strobe pulses.
    return 1e9 / ((17 * 16 * chips + 9) * period + 18 * latch)
