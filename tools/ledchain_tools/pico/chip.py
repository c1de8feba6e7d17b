"""An RP2040 with firmware in its flash, a USB serial port, and its pins on a bench."""

import operator
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from rp2040py.device.bootrom import BOOTROM_B1
from rp2040py.rp2040 import RP2040
from rp2040py.usb.cdc import USBCDC
from rp2040py.utils.logging import ConsoleLogger, LogLevel

from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.pico.clock_runs import ClockRuns
from ledchain_tools.pico.clocks import Clocks
from ledchain_tools.pico.flash import is_for_wifi, program
from ledchain_tools.pico.pads import Pads
from ledchain_tools.pico.pio import make_exact
from ledchain_tools.pico.processor import Processor
from ledchain_tools.pico.sampling import Samplers
from ledchain_tools.pico.second_core import TURN_NS, SecondCore

_TIMER, _ARMED, _POOL_ALARM = 0x40054, 0x20, 1 << 3
_USB_RESET_NS = 5e6  # a real host waits after a bus reset; CircuitPython misses a request before


class Chip:
    """The wifi chip of a Pico W is left out, so nothing here reaches a network."""

    def __init__(self, image: Path, files: Mapping[str, bytes], bench: Bench) -> None:
        mcu: Any = RP2040()
        self.mcu = mcu
        self._processor = Processor(mcu)
        mcu.logger = ConsoleLogger(LogLevel.ERROR)
        mcu.load_bootrom(BOOTROM_B1)
        program(mcu.flash, image, files)
        self.has_wifi = is_for_wifi(mcu.flash)
        clocks = Clocks(mcu)
        self.pio = make_exact(mcu, clocks)
        self.pads = Pads(mcu, clocks, bench)
        for block in self.pio:
            block.on_out = ClockRuns(mcu, self.pads, bench)
        Samplers(mcu, clocks, self.pads, bench)
        self.second_core = SecondCore(mcu)
        #: Whether the firmware has reset the chip, which then stands still.
        self.has_reset = False
        mcu.watchdog.on_watchdog_trigger = lambda: setattr(self, "has_reset", True)
        mcu.core.bl_taken = operator.is_  # an unused hook; a built-in is the cheapest to call
        mcu.core.pc = 0x10000000

        #: Bytes from the board's serial port, and bytes that wait to go to it.
        self.received = bytearray()
        self.unsent = bytearray()
        self.connected = False
        self._usb: Any = USBCDC(mcu.usb_ctrl)
        self._usb.on_serial_data = self.received.extend
        self._usb.on_device_connected = lambda: setattr(self, "connected", True)
        first_request = mcu.clock.create_alarm(mcu.usb_ctrl.on_reset_received)
        mcu.usb_ctrl.on_reset_received = lambda: first_request.schedule(_USB_RESET_NS)
        self._answer_read = mcu.usb_ctrl.on_endpoint_read
        self._held_read: Callable[[], None] | None = None
        mcu.usb_ctrl.on_endpoint_read = self._on_read

    @property
    def now(self) -> float:
        return self.pads.now

    @property
    def busy_pins(self) -> list[int]:
        """A mask of pins for each state machine that is at work."""
        return [pins for block in self.pio for pins in block.busy_pins]

    @property
    def has_alarm(self) -> bool:
        """Whether the alarm that MicroPython's timers share is set."""
        return bool(self.mcu.peripherals[_TIMER].read_uint32(_ARMED) & _POOL_ALARM)

    @property
    def usb_started(self) -> bool:
        return bool(self.mcu.usb_ctrl._main_ctrl)

    def run_for(self, ns: float) -> None:
        """Counts emulated time alone, so that a run repeats exactly on any computer."""
        fifo = self._usb.tx_fifo
        while self.unsent and not fifo.full:
            self._usb.send_serial_byte(self.unsent.pop(0))
        if self._held_read and not fifo.empty:
            answer, self._held_read = self._held_read, None
            answer()
        if self.has_reset:
            self.skip(ns)
            return
        while self.second_core.running and ns > TURN_NS:
            self.second_core.change_over()
            self._processor.run_for(TURN_NS)
            ns -= TURN_NS
        self.second_core.change_over()
        self._processor.run_for(ns)

    def skip(self, ns: float) -> None:
        """Let time pass with the processor held, as a long interrupt would hold it."""
        self.mcu.clock.tick(ns)

    def _on_read(self, endpoint: int, size: int) -> None:
        # rp2040py answers each read at once, empty, and the interrupts halve the script's speed.
        if endpoint == self._usb._out_endpoint and self._usb.tx_fifo.empty:
            self._held_read = lambda: self._answer_read(endpoint, size)
        else:
            self._answer_read(endpoint, size)
