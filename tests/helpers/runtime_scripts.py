"""Pieces of board scripts that the tests of each runtime share."""

from ledchain_tools.doubles.profiles import PROFILES

ESP32S = [name for name in PROFILES if name.startswith("esp32")]
RP2S = [name for name in PROFILES if name.startswith("rp2")]
#: Each makes `spi`.
BUS = {
    "micropython": "from machine import SPI, Pin; spi = SPI(1, sck=Pin(10), mosi=Pin(11))",
    "circuitpython": "import board, busio; spi = busio.SPI(board.GP10, board.GP11)",
    "blinka": "import board; spi = board.SPI()",
}
COLOURS = [(255, 0, 129), (1, 170, 85), (0, 255, 254)]
PAINT = f"strip[0], strip[1], strip[2] = {COLOURS}; strip.show()\n"


def spans(model):
    """The least and the most that each limit has measured, in whole nanoseconds."""
    measured = [limit for limit in model.limits if limit.count]
    return {limit.rule: (round(limit.least), round(limit.most)) for limit in measured}
