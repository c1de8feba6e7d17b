"""Gives a driver its pins and its link."""

from ledchain._chips import device
from ledchain._ports import port

if False:
    from collections.abc import Callable, Sequence
    from typing import Any


def identified(**pins: "Any") -> "dict[str, Any]":
    """Each pin that was given, in the port's own form."""
    found = {role: port("pins").identify(pin) for role, pin in pins.items() if pin is not None}
    for role in found:
        for other in found:
            if role < other and found[role] == found[other]:
                raise ValueError("%s and %s are the same pin" % (role, other))
    return found


def start(
    driver: device.Device,
    facts: "dict[str, Any]",
    pins: "dict[str, Any]",
    connect: "Callable[[], Any]",
    more: "Sequence[Any]" = (),
) -> None:
    """Take the pins from their last owner, then call `connect`, which returns the link.

    Roles listed in `facts["shared"]` are on a bus, and are not taken from anyone.
    `more` are pins that have no role of their own.
    """
    driver._pins = [pins[role] for role in pins if role not in facts.get("shared", ())]
    driver._pins += more
    for other in device._open[:]:
        if any(pin in other._pins for pin in driver._pins):
            other.deinit()
    if device.watch:
        device.watch(facts, pins)
    driver._held = []
    device._open.append(driver)
    try:
        driver._link = connect()
    except BaseException:
        driver._release()
        raise
    driver.transport = driver._link.name
    if device.watch:
        device.watch({"transport": driver.transport}, {})
