"""Works a circuit through `ledchain.design`. The result is what `--json` prints."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ledchain import _current, design
from ledchain_tools.design import notes
from ledchain_tools.errors import InputError

Report = dict[str, Any]

_SERIES_TOLERANCE = {24: 5.0, 96: 1.0}
_CASCADE_MHZ = 10.0  # the drivers' default


@dataclass(frozen=True)
class Circuit:
    """The command's options. The LED's defaults are those of the datasheets' worked examples."""

    milliamps: float | None = None
    rext: float | None = None
    gain: int | None = None
    tolerance: float | None = None
    vdd: float = 5.0
    logic: float = 3.3
    vled: float = 5.0
    vf: float = 3.0
    vout: float | None = None
    vce: float = 0.0
    duty: float = 1.0
    package: str = "SOP"
    ambient: float = 25.0
    theta_ja: float | None = None
    chips: int = 1
    clock_mhz: float | None = None
    pwm_mhz: float | None = None


def build(chip: str, options: Mapping[str, Any]) -> Report:
    """The report for the options that were given; a part that does not apply is None."""
    circuit = Circuit(**options)
    try:
        spec = design._chip(chip, circuit.vdd)
        _refuse_unused(spec, options)
        current = _output_current(spec, circuit)
        milliamps = current["milliamps"]
        load = _load(spec, circuit, milliamps)
        report = {
            "chip": spec.name,
            "vdd": circuit.vdd,
            "chips": circuit.chips,
            **current,
            "load": load,
            "heat": _heat(spec, circuit, milliamps),
            "logic": _logic(spec, circuit),
            "supply": _supply(spec, circuit, milliamps),
            **_speed(spec, circuit),
        }
    except ValueError as error:
        raise InputError(str(error)) from error
    report["left_out"] = notes.left_out(report)
    report["notes"] = notes.for_report(report)
    report["problems"] = notes.problems(report)
    return report


def _refuse_unused(spec: design._Chip, options: Mapping[str, Any]) -> None:
    """An option that would change nothing is a misunderstanding: say so."""
    has_rext = spec.name in _current.FORMULAS
    no_thermal = f"no output voltage or thermal figures are on record for the {spec.name}"
    no_current = not options.keys() & {"milliamps", "rext"}
    for names, unused, why in (
        ("milliamps rext tolerance", not has_rext, notes.why_no_rext(spec.name)),
        ("gain pwm_mhz", spec.name != "LD1071", "only the LD1071 has a gain and a PWM clock"),
        ("vled vf vout vce package ambient theta_ja", not spec.packages, no_thermal),
        ("duty", not has_rext and spec.name != "WS2818A", notes.why_no_rext(spec.name)),
        ("logic", not spec.logic, f"no logic levels are on record for the {spec.name}"),
        ("vdd", not (spec.clock_hz or spec.vdd_range), "no supply figures are on record for it"),
        ("clock_mhz", not spec.clock_hz, f"the {spec.name} has one wire, at 800 kbit/s"),
        ("gain tolerance vled vf vce", no_current, "it needs --milliamps or --rext"),
        ("duty", no_current and has_rext and not spec.packages, "it needs --milliamps or --rext"),
    ):
        for name in names.split():
            if unused and name in options:
                raise InputError(f"--{name.replace('_', '-')} does not apply: {why}")
    if options.keys() >= {"milliamps", "rext"}:
        if spec.name != "LD1071":
            raise InputError("give --milliamps or --rext, not both: each sets the other")
        if "gain" in options:
            raise InputError("give two of --milliamps, --rext and --gain: they set the third")


def _output_current(spec: design._Chip, circuit: Circuit) -> Report:
    """Whichever of current, Rext and gain was left out, and the resistors to buy."""
    name, vdd, milliamps, rext = spec.name, circuit.vdd, circuit.milliamps, circuit.rext
    gain = 255 if circuit.gain is None else circuit.gain
    result: Report = dict.fromkeys(
        ("milliamps", "milliamps_range", "rext_ohms", "gain", "given", "e24", "e96")
    )
    if name == "WS2818A":
        least, typical, most = design._WS2818A_MILLIAMPS
        return result | {"milliamps": typical, "milliamps_range": [least, most]}
    if circuit.tolerance is not None:
        _current.check("tolerance, in percent,", circuit.tolerance, 0, 20)
    if rext is not None:
        if milliamps is not None:
            gain = design.gain_for(milliamps, rext, vdd=vdd)
        try:
            milliamps = design.output_milliamps(name, rext, vdd=vdd, gain=gain)
        except ValueError as error:
            raise InputError(f"{error}{notes.on_refused_rext(name, vdd, rext)}") from error
        result["given"] = _resistor(name, circuit, gain, rext, _SERIES_TOLERANCE[96])
    elif milliamps is not None:
        rext = design.rext_ohms(name, milliamps, vdd=vdd, gain=gain)
        for series, percent in _SERIES_TOLERANCE.items():
            nearest, other = design._neighbours(rext, series)
            choice = _resistor(name, circuit, gain, nearest, percent)
            choice["use_instead_ohms"] = None if _in_range(name, nearest, vdd, gain) else other
            result[f"e{series}"] = choice
    else:
        return result
    least, most = _current.current_range(name, vdd, gain)
    return result | {
        "milliamps": milliamps,
        "milliamps_range": [least, most] if least else None,
        "rext_ohms": rext,
        "gain": gain if name == "LD1071" else None,
    }


def _in_range(name: str, rext: float, vdd: float, gain: int) -> bool:
    least, most = _current.current_range(name, vdd, gain)
    return least <= _current.unchecked_milliamps(name, rext, vdd, gain) <= most


def _resistor(name: str, circuit: Circuit, gain: int, ohms: float, usual_percent: float) -> Report:
    percent = usual_percent if circuit.tolerance is None else circuit.tolerance
    least, nominal, most = design.current_spread(
        name, ohms, tolerance=percent / 100, vdd=circuit.vdd, gain=gain
    )
    return {
        "ohms": ohms,
        "tolerance_percent": percent,
        "milliamps": nominal,
        "min_milliamps": least,
        "max_milliamps": most,
    }


def _vout(working_point: float, circuit: Circuit) -> float:
    return working_point if circuit.vout is None else circuit.vout


def _load(spec: design._Chip, circuit: Circuit, milliamps: float | None) -> Report | None:
    if milliamps is None or not spec.vout:
        return None
    # An output that is off rises towards the LED supply.
    _current.check(f"vled for the {spec.name}'s outputs", circuit.vled, 0.1, spec.vout[1])
    volts = {
        "vled": circuit.vled,
        "vf": circuit.vf,
        "vout": _vout(spec.vout[0], circuit),
        "vce": circuit.vce,
    }
    ohms = design.load_ohms(milliamps, **volts)
    return {"ohms": ohms, "milliwatts": milliamps**2 * ohms / 1000 * circuit.duty, **volts}


def _heat(spec: design._Chip, circuit: Circuit, milliamps: float | None) -> Report | None:
    if not spec.vout:
        return None
    cooling: Report = {
        "package": circuit.package,
        "ambient": circuit.ambient,
        "theta_ja": circuit.theta_ja,
    }
    drive: Report = {"vout": _vout(spec.vout[0], circuit), "duty": circuit.duty, "vdd": circuit.vdd}
    heat: Report = {
        **cooling,
        "duty": circuit.duty,
        "vout": drive["vout"],
        "max_milliwatts": design.max_milliwatts(spec.name, **cooling),
        "max_milliamps": design.max_milliamps(spec.name, **cooling, **drive),
        **dict.fromkeys(("output_milliwatts", "milliwatts", "milliwatts_without_load")),
    }
    if milliamps is not None:
        outputs, logic = design.dissipation_milliwatts(spec.name, milliamps, **drive)
        unloaded = outputs * (circuit.vled - circuit.vf - circuit.vce) / drive["vout"]
        heat["output_milliwatts"] = outputs
        heat["milliwatts"] = outputs + logic
        heat["milliwatts_without_load"] = unloaded + logic
    return heat


def _logic(spec: design._Chip, circuit: Circuit) -> Report | None:
    if not spec.logic:
        return None
    least, most = design.logic_high_volts(spec.name, vdd=circuit.vdd)
    return {
        "controller_volts": circuit.logic,
        "min_high_volts": least,
        "max_high_volts": most,
        "level_shifter": design.needs_level_shifter(spec.name, circuit.logic, vdd=circuit.vdd),
    }


def _supply(spec: design._Chip, circuit: Circuit, milliamps: float | None) -> Report | None:
    if milliamps is None:
        return None
    leds, logic = design.supply_milliamps(
        spec.name,
        None if spec.name == "WS2818A" else milliamps,
        chips=circuit.chips,
        duty=circuit.duty,
        vdd=circuit.vdd,
    )
    return {
        "led_milliamps": leds,
        "peak_led_milliamps": leds / circuit.duty,
        "logic_milliamps": logic,
    }


def _speed(spec: design._Chip, circuit: Circuit) -> Report:
    pwm_clock = None if circuit.pwm_mhz is None else circuit.pwm_mhz * 1e6

    def rate(mhz: float | None) -> float:
        clock = None if mhz is None else mhz * 1e6
        return design.frame_rate(spec.name, circuit.chips, clock=clock, vdd=circuit.vdd)

    mhz = circuit.clock_mhz
    default = None
    if mhz is None and spec.clock_hz:
        mhz = spec.clock_hz[circuit.vdd] / 1e6
        if mhz > _CASCADE_MHZ:
            default = {"clock_mhz": _CASCADE_MHZ, "frame_rate_hz": rate(_CASCADE_MHZ)}
    is_pwm = spec.name == "LD1071"
    return {
        "frame_rate_hz": rate(mhz),
        "clock_mhz": mhz,
        "at_default_clock": default,
        "pwm_rate_hz": design.pwm_rate(pwm_clock, vdd=circuit.vdd) if is_pwm else None,
    }
