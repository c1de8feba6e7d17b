"""Where a script could find the module, or the name in one, that the host board lacks."""

import re
from types import ModuleType

from ledchain_tools.inputs import firmware_modules

#: What each runtime's firmware for the Pico has, and the emulated Pico can run: so no radio.
#: A stand-in may lack a whole module, or only a name in it.
ON_THE_PICO = {
    "micropython": """
        cryptolib dht ds18x20 onewire vfs machine.I2CTarget machine.I2S machine.USBDevice
        machine.bootloader machine.mem16 machine.mem8 micropython.RingIO micropython.heap_lock
        micropython.heap_unlock micropython.qstr_info micropython.stack_use os.VfsFat os.VfsLfs2
        os.dupterm os.ilistdir os.mount os.umount rp2.Flash uctypes.bytearray_at uctypes.bytes_at
        uctypes.sizeof uctypes.struct
    """,
    "circuitpython": """
        aesio analogbufio audiomixer audiomp3 bitbangio bitmapfilter bitmaptools busdisplay countio
        displayio epaperdisplay fontio fourwire framebufferio gifio i2cdisplaybus i2ctarget jpegio
        keypad_demux msgpack onewireio paralleldisplaybus pulseio rtc sdcardio
        sharpdisplay storage synthio terminalio usb_cdc usb_hid usb_midi vectorio watchdog
        alarm.pin audiobusio.PDMIn keypad.KeyMatrix keypad.ShiftRegisterKeys
        microcontroller.ResetReason microcontroller.RunMode microcontroller.disable_interrupts
        microcontroller.enable_interrupts microcontroller.on_next_reset microcontroller.watchdog
        rp2pio.pins_are_sequential supervisor.RunReason supervisor.set_next_code_file
        supervisor.status_bar
    """,
}
_WAYS = {"micropython": "--pico", "circuitpython": "--firmware, with CircuitPython's .uf2"}


def _missing(error: BaseException) -> str:
    """As the script calls it, such as `vfs` or `machine.mem8`; empty for any other error."""
    if isinstance(error, ModuleNotFoundError):
        return (error.name or "").partition(".")[0]
    if isinstance(error, AttributeError) and isinstance(error.obj, ModuleType):
        return f"{error.obj.__name__.rpartition('.')[2]}.{error.name}"
    names = re.match(r"cannot import name '(\w+)' from '(?:\w+\.)*(\w+)'", str(error))
    return f"{names[2]}.{names[1]}" if names and isinstance(error, ImportError) else ""


def hint_for(error: BaseException, runtime: str, is_rp2: bool) -> str:
    """A line to follow the traceback, or nothing."""
    name = _missing(error)
    if is_rp2 and name in ON_THE_PICO[runtime].split():
        return f"\nThe host board lacks {name}, which the firmware has: try {_WAYS[runtime]}."
    if (owner := firmware_modules.owner_of(name)) and owner != runtime:
        theirs, ours = (firmware_modules.TITLES[each] for each in (owner, runtime))
        return f"\n{name} is {theirs}'s, and this board runs {ours}."
    return ""
