"""The modules that firmware brings, for when there is no board to ask."""

import re

# In every build of both runtimes that ledchain fits on.
_COMMON = """
__main__ array builtins collections errno gc io json math micropython os random re struct sys time
"""
# Each runtime's modules over all its ports: a name outside these is on no standard build.
_MICROPYTHON = """
_thread aioble aioespnow alif apa106 asyncio binascii bluetooth btree cmath cryptolib deflate dht
ds18x20 esp esp32 espnow framebuf hashlib heapq lwip machine marshal mimxrt mip neopixel network
ntptime onewire platform pyb requests rp2 samd select socket ssl stm string tls uctypes umqtt vfs
weakref webrepl websocket zephyr
"""
_CIRCUITPYTHON = """
__future__ _asyncio _bleio _eve _pixelmap _stage adafruit_bus_device adafruit_pixelbuf aesio alarm
analogbufio analogio atexit audiobusio audiocore audiodelays audiofilters audiofreeverb audioio
audiomixer audiomp3 audiopwmio audiospeed binascii bitbangio bitmapfilter bitmaptools bitops board
busdisplay busio camera canio codeop countio cyw43 digitalio displayio dotclockframebuffer dualbank
epaperdisplay espcamera espidf espnow espulp floppyio fontio fourwire framebufferio frequencyio
getpass gifio hashlib i2cdisplaybus i2cioexpander i2ctarget imagecapture ipaddress is31fl3741 jpegio
keypad keypad_demux locale lvfontio max3421e mdns memorymap microcontroller msgpack neopixel_write
nvm onewireio paralleldisplaybus picodvi ps2io pulseio pwmio qrio rainbowio rgbmatrix rotaryio
rp2pio rtc samd sdcardio sdioio select sharpdisplay socketpool spitarget ssl storage supervisor
synthio terminalio tilepalettemapper touchio traceback ulab usb usb_cdc usb_hid usb_host usb_midi
usb_video vectorio warnings watchdog wifi zlib
"""


def _with_old_names(names: set[str]) -> frozenset[str]:
    """MicroPython still takes `utime` for `time`."""
    return frozenset(names | {f"u{name}" for name in names})


COMMON = frozenset(_COMMON.split())
MICROPYTHON = _with_old_names({*COMMON, *_MICROPYTHON.split()})
CIRCUITPYTHON = COMMON | frozenset(_CIRCUITPYTHON.split())

BY_RUNTIME = {"micropython": MICROPYTHON, "circuitpython": CIRCUITPYTHON}
TITLES = {"micropython": "MicroPython", "circuitpython": "CircuitPython"}
# What CPython, a library, a vendor's firmware or a script's own folder may well bring to either.
_NO_SIGN = """
__future__ alarm asyncio atexit camera cmath codeop getpass heapq ipaddress keypad locale marshal
msgpack neopixel platform requests rtc socket storage string tls traceback ulab usb warnings weakref
wifi zlib
"""


def owner_of(name: str) -> str | None:
    """The runtime that a script must be for if it needs this module; None if it could be either."""
    if name in _NO_SIGN.split() or (name in MICROPYTHON) == (name in CIRCUITPYTHON):
        return None
    return "micropython" if name in MICROPYTHON else "circuitpython"


#: Code that makes a board print its own modules. A small build has no `help`, and prints nothing.
ASK = "try: help('modules')\nexcept NameError: pass"


def from_answer(printed: str, runtime: str) -> frozenset[str]:
    """The modules in a board's answer to ASK; without one, those that its runtime may have."""
    listing, ending, _ = printed.partition("Plus any modules")
    names = {re.split("[./]", name)[0] for name in listing.split()}
    if runtime == "circuitpython":
        return frozenset(names) if ending else CIRCUITPYTHON
    return _with_old_names(names) if ending else MICROPYTHON
