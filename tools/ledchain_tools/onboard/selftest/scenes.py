"""Drives the pins through the library's public API, while the sampler watches them."""

from time import sleep_us, ticks_diff, ticks_us  # type: ignore[attr-defined]

import machine

import ledchain

from .pins import IS_RP2350, release
from .sampler import Sampler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    Driver: TypeAlias = Any
    #: See `Scene.orders` in ledchain_tools/selftest/scenes.py.
    Orders: TypeAlias = dict[str, Any]

_IDLE_US = 100  # by which a pixel's model knows that it has seen a frame begin
_TAIL_US = 10  # so that the last edge is in a whole word of samples

_DMA_BASE, _DMA_CHANNEL_BYTES, _WRITE_ADDR, _AL1_CTRL = 0x50000000, 64, 4, 16
_CLEAR, _EN = 0x3000, 1
_PIO0_BASE, _TXF0, _SM0_PINCTRL, _SM_BYTES = 0x50200000, 0x10, 0xDC, 24


def _open(orders: "Orders") -> "Driver":
    pins, options = orders["pins"], dict(orders["options"])
    if orders["bus"]:
        number, sck, mosi, miso = orders["bus"]
        Pin = machine.Pin
        bus = machine.SPI(number, sck=Pin(sck), mosi=Pin(mosi), miso=Pin(miso))
        if orders["chip"] == "WS2818A":
            pins = [bus]
        else:
            options["spi"] = bus
    return getattr(ledchain, orders["chip"])(*pins, **options)


def _hold(refreshes: int, rate: float) -> None:
    began, time = ticks_us(), int(1e6 * refreshes / rate)
    while ticks_diff(ticks_us(), began) < time:
        pass


def _feeders(pin: int) -> "list[int]":
    """The DMA channels that feed a state machine whose OUT pins begin at `pin`."""
    found = []
    for channel in range(16 if IS_RP2350 else 12):
        own = _DMA_BASE + _DMA_CHANNEL_BYTES * channel
        offset = machine.mem32[own + _WRITE_ADDR] - _PIO0_BASE - _TXF0
        block, index = offset >> 20, (offset & 0xFFFFF) >> 2
        if 0 <= block < 3 and index < 4:
            control = _PIO0_BASE + (block << 20) + _SM0_PINCTRL + _SM_BYTES * index
            if machine.mem32[control] & 31 == pin:
                found.append(own)
    return found


def _send_frames(driver: "Driver", orders: "Orders", sampler: Sampler) -> "dict[str, Any]":
    def action() -> None:
        sleep_us(_IDLE_US)
        driver.show()
        if change is not None:
            driver[0] = change
            driver.show()
        driver.wait()
        sleep_us(_TAIL_US)

    change = orders["change"]
    driver[0] = 0
    driver.show()  # so that nothing is imported while the sampler runs
    driver[:] = orders["frame"]
    driver.wait()
    return sampler.record(action)


def _scan(panel: "Driver", orders: "Orders", sampler: Sampler) -> "dict[str, Any]":
    def action() -> None:
        _hold(3, rate)
        if change is not None:
            panel[0] = change
            panel.show()
            panel.wait()
        elif orders["starve"] is None:
            panel.deinit()
        for channel in feeders:
            machine.mem32[channel + _AL1_CTRL + _CLEAR] = _EN
        _hold(orders["refreshes"], rate)

    change, rate = orders["change"], panel.refresh_rate
    feeders = [] if orders["starve"] is None else _feeders(orders["starve"])
    panel[0] = 0
    panel[:] = orders["frame"]
    panel.show()
    panel.wait()
    return sampler.record(action)


def play(orders: "Orders", divider: int) -> "dict[str, Any]":
    """One try at a scene. The samples are printed, if they are whole."""
    sampler = Sampler(orders["first"], orders["width"], divider)
    try:
        with _open(orders) as driver:
            if orders["matrix"]:
                with ledchain.Matrix(driver, **orders["matrix"]) as panel:
                    facts = _scan(panel, orders, sampler)
            elif orders["scans"]:
                facts = _scan(driver, orders, sampler)
            else:
                facts = _send_frames(driver, orders, sampler)
    finally:
        release(orders["driven"])
    if not (facts["full"] or facts["overrun"]):
        sampler.send()
    return facts
