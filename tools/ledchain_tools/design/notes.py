"""What the figures alone do not say: contradictions in a datasheet, gaps in it, and risks."""

from collections.abc import Mapping
from math import floor
from typing import Any

from ledchain import _current, design
from ledchain_tools.models.rz_tables import WHICH_CLASS

# (chip, VDD) -> the (Rext, mA) rows of the datasheet's electrical table
_TABLES: dict[tuple[str, float], tuple[tuple[int, float], ...]] = {
    ("LD1018", 5): ((1000, 20), (500, 40)),
    ("LD1018", 3.3): ((1000, 20), (500, 40)),
    ("LD1016H", 5): ((1100, 20), (530, 40)),
    ("CS8818", 5): ((700, 24.6), (3450, 5)),
    ("LD1071", 5): ((500, 40),),
    ("LD1071", 3.3): ((500, 36),),
}
_AGREEMENT = 0.02  # the tables are rounded
# Chips whose newest datasheets are not on record, and what else there is to say of each.
_REVISED = {
    "WS2812B": "Newer revisions may take less.",
    "WS2811": "A 12 V strip feeds its chips through a resistor: leave --vdd at 5.",
    "WS2813": "In V1.4 the A and B types take 16 mA a channel, and the C and D types 5.",
    "WS2815": "The WS2815B takes 10 mA. Its LEDs are in series, so this sum overstates.",
    "SK6812": "These figures are the RGBW part's; the RGB part has three channels and 24 bits.",
}


def _disagreement(chip: str, vdd: float) -> str:
    rows = []
    for rext, listed in _TABLES.get((chip, vdd), ()):
        formula = _current.unchecked_milliamps(chip, rext, vdd, 255)
        if abs(formula / listed - 1) > _AGREEMENT:
            rows.append(f"{rext} Ω gives {formula:.1f} mA by formula and {listed:g} mA by table")
    if not rows:
        return ""
    return (
        f"The datasheet's table and formula disagree: {'; '.join(rows)}. The formula is used: "
        "if the table is right, the LEDs get less current, not more."
    )


def on_refused_rext(chip: str, vdd: float, rext: float) -> str:
    """An addition to the error when the datasheet's own table uses the resistor."""
    if chip != "LD1071" or rext not in dict(_TABLES[chip, vdd]):
        return ""
    return f". {_disagreement(chip, vdd)} A lower --gain brings this Rext into range."


def why_no_rext(chip: str) -> str:
    if fixed := design._chip(chip).fixed_milliamps:
        return f"the {chip} has no Rext; its current is fixed at {fixed:g} mA a channel"
    if chip == "74HC595":
        return "the 74HC595 does not regulate current; give each LED a resistor"
    return f"no current figures are on record for the {chip}"


def left_out(report: Mapping[str, Any]) -> dict[str, str]:
    """For each part that the report lacks, the reason."""
    chip = report["chip"]
    ask, unknown = "give --milliamps or --rext", f"no figures are on record for the {chip}"
    has_rext = chip in _current.FORMULAS
    if chip == "WS2818A":
        unknown = "its datasheet gives no output voltage or thermal figures"
    elif chip in _REVISED:
        unknown = "no output voltage or thermal figures are on record"
    reasons = {
        "rext_ohms": ask if has_rext else why_no_rext(chip),
        "load": ask if report["heat"] else unknown,
        "heat": unknown,
        "logic": unknown,
        "supply": ask if has_rext else unknown,
    }
    return {part: reason for part, reason in reasons.items() if report[part] is None}


def problems(report: Mapping[str, Any]) -> list[str]:
    """Why the circuit, as given, must not be built."""
    heat = report["heat"]
    if not heat or (heat["milliwatts"] or 0) <= heat["max_milliwatts"]:
        return []
    return [
        f"Too hot: {heat['milliwatts']:.0f} mW in a package that sheds "
        f"{heat['max_milliwatts']:.0f} mW. Stay under {floor(heat['max_milliamps'] * 10) / 10} mA, "
        "or lower the duty or the output voltage."
    ]


def warnings(report: Mapping[str, Any]) -> list[str]:
    """What an unlucky mix of parts could do."""
    resistors = [report[key] for key in ("given", "e24", "e96") if report[key]]
    return [
        f"With tolerances, {each['ohms']:g} Ω ±{each['tolerance_percent']:g}% may give "
        f"{each['max_milliamps']:.4g} mA, past the chip's maximum of {past['milliamps']:g} mA; "
        f"{past['safe_ohms']:g} Ω stays within it."
        for each in resistors
        if (past := each["past_maximum"])
    ]


def for_report(report: Mapping[str, Any]) -> list[str]:
    chip, vdd = report["chip"], design._formula_at(report["vdd"])
    found = [_disagreement(chip, vdd), *_circuit_notes(report), *_chip_notes(report)]
    return [note for note in found if note]


def _circuit_notes(report: Mapping[str, Any]) -> list[str]:
    found = []
    heat, logic, spec = report["heat"], report["logic"], design._chip(report["chip"])
    vdd = report["vdd"]
    if report["rext_ohms"] and vdd not in (3.3, 5):
        found.append(
            f"The datasheet has no figures for {vdd:g} V: its {design._formula_at(vdd):g} V "
            f"current and its {design._timed_at(vdd):g} V timing are used."
        )
    if heat and spec.vout and heat["vout"] < spec.vout[0]:
        found.append(
            f"The datasheet works with {spec.vout[0]:g} V on an output; "
            f"at {heat['vout']:g} V the current may fall short."
        )
    if logic and spec.clock_hz and report["vdd"] > logic["controller_volts"] + 0.3:
        found.append(
            f"The serial output swings to {report['vdd']:g} V: "
            "shift it down if it is wired back to the controller."
        )
    if spec.latch_ns and report["at_default_clock"] and report["chips"] > 1:
        found.append(
            "Worst-case output delay plus set-up time does not fit the rated clock in a cascade; "
            "10 MHz does."
        )
    return found


def _ld1071(report: Mapping[str, Any]) -> list[str]:
    vdd = design._formula_at(report["vdd"])
    found = [
        "The datasheet gives a high input as both 0.8 VDD and 0.7 VDD; the stricter is used.",
    ]
    if report["driver_pwm"] is None:
        found.append("The driver's pwm_frequency cannot make that PWM clock: use an oscillator.")
    if vdd != 5:
        found.append("At 3.3 V the datasheet allows both 30 mA and 40 mA; the stricter is used.")
    if report["rext_ohms"] is None:
        return found
    if round(report["milliamps"]) > 20:
        found.append("Its recommended operating conditions stop at 20 mA, below its feature list.")
    full = _current.unchecked_milliamps("LD1071", report["rext_ohms"], vdd, 255)
    if report["gain"] != 255 and full > _current.current_range("LD1071", vdd, 255)[1]:
        found.append(
            f"At gain 255, the driver's default, this Rext gives {full:.1f} mA, which is out of "
            f"range: pass gain={report['gain']} to the constructor."
        )
    return found


def _chip_notes(report: Mapping[str, Any]) -> list[str]:
    chip = report["chip"]
    found = _ld1071(report) if chip == "LD1071" else []
    if chip == "LD1016H" and report["heat"]["theta_ja"] is None:
        found.append(
            "The LD1016H's thermal figures are not on record; those of the LD1018, in the same "
            "packages, stand in. --theta-ja sets your own."
        )
    if chip == "CS8818":
        found.append(
            "Its rated dissipation is less than a 150 °C junction would allow; the rating is used."
        )
        if report["vdd"] < 4.5:
            found.append(
                "Its Rext formula is stated for 5 V only; the current may differ below that."
            )
        if report["load"]:
            found.append(
                "Its datasheet shares one load resistor among all 8 LEDs: "
                f"{report['load']['ohms'] / 8:.4g} Ω, which drops less when fewer are lit."
            )
    if chip in _REVISED:
        found.append(
            "Its revisions differ, and the current is an assumed worst case: "
            f"check your strip's datasheet. {_REVISED[chip]}"
        )
    if chip in WHICH_CLASS:
        found.append(WHICH_CLASS[chip])
    if chip == "MBI5026":
        found.append("Its current range and tolerance are not on record: check its datasheet.")
    if chip == "74HC595" and report["vdd"] < 4.5:
        found.append("Its clock is rated at 4.5 V and at 2 V; the 2 V figure is used.")
    return found
