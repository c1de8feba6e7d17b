"""What lies below Blinka on a Raspberry Pi 4, turned into pin edges: spidev, GPIO, PWM, WS281x."""

import ctypes
import errno
import os
import struct
from enum import Enum
from types import SimpleNamespace

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import pads

MESSAGE, MODE, SPEED = 0, 1, 4  # spidev's ioctl numbers
DMA_FROM = 96  # bytes; without DMA the controller rests for one clock after each byte
SYSTEM_CALL_NS = 30_000


class Spidev:
    """SPI0, whose clock is the core's over an even number."""

    SCLK, MOSI = 11, 10

    def __init__(self, board):
        self.bufsiz = 4096
        self.core_hz = 500_000_000
        self.mosi_idles_high = False
        #: The length of each transfer so far.
        self.transfers = []
        self._board = board
        self._settings = {}
        self.os = SimpleNamespace(
            path=SimpleNamespace(exists=lambda path: path == "/dev/spidev0.0"),
            open=self._open,
            environ=os.environ,
            O_RDWR=os.O_RDWR,
        )

    def ioctl(self, handle, request, argument, mutate=False):
        number = request & 255
        if mutate:
            argument[0] = self._settings.get(number, 0)
        elif number != MESSAGE:
            self._settings[number] = int.from_bytes(argument, "little")
        else:
            address, _, length = struct.unpack_from("QQI", argument)
            if length > self.bufsiz:
                raise OSError(errno.EMSGSIZE, "Message too long")
            self._transfer(ctypes.string_at(address, length))

    def _open(self, path, flags):
        for pin in (self.SCLK, self.MOSI):
            self._board.route(pin, pads.SPI)
            self._board.put(pin, 0, pads.SPI)
        return 3

    def _transfer(self, data):
        board = self._board
        self.transfers.append(len(data))
        half = -(-self.core_hz // (2 * self._settings[SPEED])) * 1e9 / self.core_hz
        idle, phase = divmod(self._settings[MODE] & 3, 2)
        board.put(self.SCLK, idle, pads.SPI)
        board.spend(SYSTEM_CALL_NS)
        for byte in data:
            for bit in f"{byte:08b}":
                board.put(self.MOSI, int(bit), pads.SPI)
                for level in (idle ^ phase, idle ^ phase ^ 1):
                    board.put(self.SCLK, level, pads.SPI)
                    board.hold(half)
            board.put(self.SCLK, idle, pads.SPI)
            board.hold(2 * half * (len(data) < DMA_FROM))
        if self.mosi_idles_high:
            board.put(self.MOSI, 1, pads.SPI)


Value = Enum("Value", {"INACTIVE": 0, "ACTIVE": 1})
Direction = Enum("Direction", "INPUT OUTPUT")
Bias = Enum("Bias", "DISABLED PULL_UP PULL_DOWN")


class Line:
    """The kernel gives a line to one user at a time, and leaves it as it is on release."""

    def __init__(self, number):
        self._taken = current().state.setdefault("lines", set())
        if number in self._taken:
            raise OSError(errno.EBUSY, "Device or resource busy")
        self._taken.add(number)
        self._number = number

    def reconfigure_lines(self, config):
        board, settings = called(), config[self._number]
        driven = settings.direction is Direction.OUTPUT
        board.outputs[self._number] = settings.output_value.value if driven else None
        pull = board.pull_ups.add if settings.bias is Bias.PULL_UP else board.pull_ups.discard
        pull(self._number)
        board.route(self._number, pads.SIO)

    def set_value(self, number, value):
        if current().outputs.get(number) is None:
            raise PermissionError
        called().put(number, value.value)

    def get_value(self, number):
        return Value(called().get(number))

    def release(self):
        self._taken.discard(self._number)


class Chip:
    def __init__(self, path):
        assert path == "/dev/gpiochip0"

    def get_info(self):
        return SimpleNamespace(label="pinctrl-bcm2711", num_lines=58)

    def request_lines(self, config, consumer):
        return Line(*config)

    def close(self):
        """Lines outlive the chip's handle."""


class PWMOut:
    """Perfectly regular, which the real one, in software, is not."""

    def __init__(self, pin, *, frequency, duty_cycle, variable_frequency):
        if not 1 <= frequency <= 10_000:
            raise ValueError("software PWM runs at 1 to 10000 Hz")
        self._line = Line(pin.id)
        self._board, self._pin, self.frequency = current(), pin.id, frequency
        called().route(pin.id, pads.PWM)
        self._set_duty(duty_cycle)

    def _set_duty(self, duty):
        board, period = called(), 1e9 / self.frequency
        board.wires.wave(board.now, self._pin, period, period * duty / 65535)

    duty_cycle = property(fset=_set_duty)

    def deinit(self):
        if current() is self._board:  # Blinka's finalizer may come during a later test
            called().put(self._pin, 0, pads.PWM)
        self._line.release()


class Ws281x:
    """rpi_ws281x, which sends each bit as three equal symbols: 100 or 110."""

    WS2811_SUCCESS = 0
    WS2811_STRIP_RGB, SK6812_STRIP_RGBW = 3, 4

    def __getattr__(self, name):
        """The generated accessors, such as `ws2811_channel_t_count_set`."""
        if not name.endswith(("_set", "_get")):
            raise AttributeError(name)
        field = name.split("_t_")[1][:-4]
        return lambda record, *value: record.update({field: value[0]}) if value else record[field]

    def new_ws2811_t(self):
        return {0: {}, 1: {}}

    def ws2811_channel_get(self, strip, number):
        return strip[number]

    def ws2811_led_set(self, channel, index, colour):
        channel[index] = colour

    def ws2811_init(self, strip):
        return 0 if self._used(strip)["gpionum"] in (10, 12, 13, 18, 19, 21) else -11

    def ws2811_get_return_t_str(self, code):
        return "Selected GPIO not possible"

    def ws2811_render(self, strip):
        channel, board = self._used(strip), called()
        pin, symbol = channel["gpionum"], 1e9 / (3 * strip["freq"])
        board.route(pin, pads.PWM)
        for index in range(channel["count"]):
            white, *colour = channel[index].to_bytes(4, "big")
            for byte in [*colour, white][: channel["strip_type"]]:
                for bit in f"{byte:08b}":
                    for level in (1, int(bit), 0):
                        board.put(pin, level, pads.PWM)
                        board.hold(symbol)
        return 0

    def ws2811_fini(self, strip):
        strip.clear()

    delete_ws2811_t = ws2811_fini

    @staticmethod
    def _used(strip):
        return strip[0] if strip[0]["count"] else strip[1]


def modules():
    line = SimpleNamespace(Value=Value, Direction=Direction, Bias=Bias)
    return {
        "gpiod": SimpleNamespace(
            __version__="2.2.0", Chip=Chip, LineSettings=SimpleNamespace, line=line
        ),
        "adafruit_blinka_raspberry_pi_pwm": SimpleNamespace(PWMOut=PWMOut),
        "_rpi_ws281x": Ws281x(),
    }
