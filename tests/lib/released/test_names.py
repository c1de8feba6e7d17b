"""Every name of each release is still there, and takes the calls that it took. More may be."""

import inspect
import pkgutil
from inspect import Parameter

import pytest

POSITIONAL = Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD
VARIADIC = Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD

# The release serves these on demand, so its `dir` leaves them out.
UNLISTED = """WS2818A WS2818B LD1018 LD1016H CS8818 MBI5026 STP16CP05 HC595 LD1071 Matrix hsv
palette design neopixel rainbow gradient look_up fade blend rotate save segment grid pixel hline
vline line rect fill_rect ellipse poly circle scroll text WS2812B WS2811 WS2813 WS2815 SK6812
Receiver""".split()  # noqa: SIM905
ONLY_IMPORTED = "design.floor", "design.log10", "neopixel.port"

BOARD = "chain chains run sleep attach violations start finish interrupt press release turn"
TOOLS = {
    "errors:ScriptError": "",
    "host:HostBoard": BOARD + " start_script",
    "pico:Pico": BOARD,
    "models.rz:PixelChain": "pixels picture inject",
    "models.shift:ShiftChain": "outputs duty picture inject",
    "models.ld1071:Ld1071Chain": "levels picture inject",
    "models.panel:Panel": "levels lit_ns picture inject",
    "models.rz_tables:EARLIER": "",
    "pytest_plugin:circuitpython_leds": "",
    "pytest_plugin:leds": "",
    "pytest_plugin:pico_leds": "",
}


def on_the_host_board():
    import ledchain
    from ledchain import LD1018, LD1071, WS2818A, Matrix, design, neopixel

    strip, pwm = WS2818A(0, 4), LD1071(2, 3, 4)
    return {
        "ledchain": ledchain,
        "design": design,
        "neopixel": neopixel,
        "NeoPixel": neopixel.NeoPixel(1, 1),
        "strip": strip,
        "segment": strip.segment(1),
        "grid": strip.grid(2, 2),
        "chain": LD1018(5, 6, 7),
        "panel": Matrix(LD1018(8, 9, 10, 11), (12, 13)),
        "pwm": pwm,
        "pixels": pwm.pixels(),
        "pin": pwm.get_pin(0),
    }


def new_in_0_2():
    from ledchain import Receiver

    owners = on_the_host_board()
    return {**owners, "receiver": Receiver(owners["strip"])}


def on_linux():
    import board

    from ledchain import neopixel

    return {"neopixel": neopixel, "NeoPixel": neopixel.NeoPixel(board.SPI(), 1)}


def is_ours(thing):
    return getattr(thing, "__module__", "").split(".")[0] == "ledchain"


def exists(owner, name):
    """Without running a property, which may raise."""
    return hasattr(type(owner), name) or hasattr(owner, name)


def describe(owner, name):
    """Its parameters, or whether it is a property with a setter; nothing for any other name."""
    found = inspect.getattr_static(owner, name, None)
    if isinstance(found, property):
        return " settable" if found.fset else ""
    value = getattr(owner, name)
    if not (callable(value) and is_ours(value)):
        return ""
    bare = [p.replace(annotation=p.empty) for p in inspect.signature(value).parameters.values()]
    return str(inspect.Signature(bare))


def listing(owners):
    for label, owner in owners.items():
        for name in sorted({*dir(owner), *UNLISTED}):
            if name.startswith("_") or f"{label}.{name}" in ONLY_IMPORTED:
                continue
            if exists(owner, name):
                yield f"{label}.{name}{describe(owner, name)}"


def refusals(released, function):
    """What `function` no longer takes, of the parameters written out in `released`."""
    old = inspect.signature(eval(f"lambda {released}: None")).parameters
    new = inspect.signature(function).parameters
    for place, was in enumerate(old.values()):
        now = new.get(was.name)
        if was.kind in VARIADIC:  # the programs pass what these stand for
            continue
        if now is None or now.kind not in (was.kind, Parameter.POSITIONAL_OR_KEYWORD):
            yield f"{was.name} is not taken as it was"
        elif was.kind in POSITIONAL and list(new).index(was.name) != place:
            yield f"{was.name} has moved"
        elif was.default is not was.empty and now.default != was.default:
            yield f"{was.name} has another default"
    if not any(was.kind is Parameter.VAR_POSITIONAL for was in old.values()):
        for now in new.values():
            if now.name not in old and now.kind not in VARIADIC and now.default is now.empty:
                yield f"{now.name} is now needed"


def breaks(owners, line):
    head, bracket, parameters = line.removesuffix(" settable").partition("(")
    label, name = head.split(".")
    owner = owners[label]
    if not exists(owner, name):
        yield "is gone"
    elif bracket:
        yield from refusals(parameters[:-1], getattr(owner, name))
    elif line.endswith(" settable"):
        found = inspect.getattr_static(owner, name, None)
        if isinstance(found, property) and not found.fset:
            yield "cannot be set"


@pytest.mark.parametrize(
    ("fixture", "make", "record"),
    [
        ("leds", on_the_host_board, "names"),
        ("leds", new_in_0_2, "names_0_2"),
        ("blinka", on_linux, "names_linux"),
    ],
)
def test_the_released_names_and_parameters_are_accepted(request, recorded, fixture, make, record):
    request.getfixturevalue(fixture)
    owners = make()
    lines = recorded(record, listing(owners))
    assert [f"{line}: {why}" for line in lines for why in breaks(owners, line)] == []


@pytest.mark.parametrize(
    ("function", "found"),
    [
        (lambda a, b=1, extra=0, c=2, *, more=3: None, []),
        (lambda a, *, b=1, c=2: None, ["b is not taken as it was"]),
        (lambda a, b=1: None, ["c is not taken as it was"]),
        (lambda a, c=2, b=1: None, ["b has moved"]),
        (lambda a, b=1, *, c=3: None, ["c has another default"]),
        (lambda a, b=1, *, c=2, d: None, ["d is now needed"]),
    ],
)
def test_only_an_addition_to_a_signature_passes(function, found):
    assert list(refusals("a, b=1, *, c=2", function)) == found


@pytest.mark.parametrize("path", TOOLS)
def test_the_documented_tools_import(path):
    found = pkgutil.resolve_name(f"ledchain_tools.{path}")
    assert [name for name in TOOLS[path].split() if not hasattr(found, name)] == []
