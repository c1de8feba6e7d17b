"""An ESP32's `machine.I2S`, as a line that DMA feeds with bits.

DMA circles for ever through a ring of buffers. An interrupt zeroes each one that has been sent, and
`write` fills those in turn, starting with the next to be sent. Nothing tells where DMA is, so the
times here are bounds: a write's first buffer begins within one buffer's time.
"""

import select
from io import StringIO

import machine
from machine import Pin, mem32
from micropython import const

from ledchain._mpy.chip import NAME, route_register
from ledchain._mpy.esp32_family import check_clock
from ledchain._mpy.timer import difference_us, now_us, sleep_us

#: A bit lasts a whole number of these cycles. The port's divider is then whole or a half, and adds
#: no jitter.
STEP_HZ = 80_000_000

_FRAME_BITS = const(64)  # 32-bit stereo, the one format that every chip sends in order
_BUFFER = const(2048)  # bytes: the port's 256 frames
_FIFO = const(512)  # the most bytes that can be between DMA and the pin; the chips hold about 256
_MALLOC_CAP_DMA = const(8)
_BLOCK = const(_BUFFER + 64)  # with its descriptor, and the heap's own words


def _starts() -> "tuple[int, tuple[tuple[int, ...], ...]]":
    """The RX_START and TX_START bits, and for each unit the registers that have them."""
    if NAME.startswith("ESP32S3"):
        return 0x04, ((0x6000F020, 0x6000F024), (0x6002D020, 0x6002D024))
    if NAME.startswith("ESP32C3"):
        return 0x04, ((0x6002D020, 0x6002D024),)
    if NAME == "ESP32" or NAME.startswith("ESP32PICO"):
        return 0x30, ((0x3FF4F008,), (0x3FF6D008,))
    return 0, ()


_START_BITS, _UNITS = _starts()


def refusal() -> "str | None":
    if not _UNITS:
        return "it needs an ESP32, ESP32-S3 or ESP32-C3, and this is %s" % (NAME or "none of them")
    if not hasattr(machine, "I2S"):
        return "this firmware has no machine.I2S, which an ESP32-C3 has from MicroPython 1.25"
    return None


def _is_running(unit: int) -> bool:
    """Only the registers can tell: `I2S(unit)` would end what the unit is doing."""
    for register in _UNITS[unit]:  # noqa: SIM110  # `any` would allocate
        if mem32[register] & _START_BITS:
            return True
    return False


def _free_unit() -> int:
    """Unit 0 comes last, as the one that other code is likeliest to use."""
    for unit in range(len(_UNITS) - 1, -1, -1):
        if not _is_running(unit):
            return unit
    raise OSError(
        "no I2S unit is free: this chip has %d, and each strip needs its own. "
        "Call deinit() on what has one, or use another transport" % len(_UNITS)
    )


def _check_ram(buffers: int) -> None:
    """MicroPython 1.23 would reset the board. One more is for the driver's own objects."""
    import esp32  # type: ignore[import-not-found]

    heaps = esp32.idf_heap_info(_MALLOC_CAP_DMA)
    if sum(largest // _BLOCK for _, _, largest, _ in heaps) <= buffers:
        raise MemoryError("I2S needs %d bytes of internal RAM" % (buffers * _BUFFER))


def _low(pin: int) -> Pin:
    try:
        return Pin(pin, Pin.OUT, value=0)
    except ValueError:
        raise ValueError("GPIO %d cannot be an output" % pin)


class Stream:
    """Sends the `size` bytes of `words`: each four are a little-endian word, top bit first.

    A bit lasts `steps` cycles of `STEP_HZ`. It is busy until the line has been low for `gap_us`.
    """

    _i2s: "machine.I2S | None" = None
    _sent_at: "int | None" = None

    def __init__(self, pin: int, spare: "list[int]", steps: int, size: int, gap_us: int) -> None:
        check_clock()
        self._pin, self._spare, self._route_register = pin, spare, route_register(pin)
        self._rate = STEP_HZ // _FRAME_BITS // steps
        # The first buffer is zeros, as DMA may be well into it by the time that it is written.
        # The last is filled up, or the next write would go on in it after it had been sent.
        buffers = 1 + (size + _BUFFER - 1) // _BUFFER
        self._data = memoryview(bytearray(buffers * _BUFFER))
        self.words = self._data[_BUFFER : _BUFFER + size]
        # One more is being sent, and one may be waiting for its interrupt.
        self._ring = buffers + 2
        self._buffer_us = each_us = 8 * _BUFFER * steps // (STEP_HZ // 1_000_000) + 1
        self._room_us = buffers * each_us
        self._done_us = (2 * _BUFFER + size + _FIFO) * each_us // _BUFFER + gap_us
        self._printed, self._text = StringIO(), bytearray(96)
        self._open()

    def send(self) -> None:
        check_clock()
        while left := self._left_us(self._room_us):
            sleep_us(left)
        i2s, data = self._intact() or self._open(), self._data
        written = i2s.write(data)
        if written < len(data):
            self._write_rest(i2s, data[written:])
        self._sent_at = now_us()

    def busy(self) -> bool:
        return self._left_us(self._done_us) > 0

    def close(self) -> None:
        """The pin is held low first, so that nothing which the unit does next can reach it."""
        if self._i2s is not None:
            _low(self._pin)
            if not self._is_taken():
                self._i2s.deinit()
            self._i2s = None

    def _left_us(self, span_us: int) -> int:
        """Of a time that began with the last write. The ticks may have wrapped since."""
        passed = span_us if self._sent_at is None else difference_us(now_us(), self._sent_at)
        return span_us - passed if 0 <= passed < span_us else 0

    def _open(self) -> "machine.I2S":
        self._unit = _free_unit()
        _check_ram(self._ring)
        sck, ws, sd = [_low(pin) for pin in self._spare + [self._pin]]
        I2S = machine.I2S
        try:
            i2s = I2S(
                self._unit,
                sck=sck,
                ws=ws,
                sd=sd,
                mode=I2S.TX,
                bits=32,
                format=I2S.STEREO,
                rate=self._rate,
                ibuf=self._ring * _BUFFER,
            )
        finally:  # the clocks need no pins once they run
            sck.init(Pin.IN)
            ws.init(Pin.IN)
        self._i2s, self._route = i2s, mem32[self._route_register]
        self._own_settings = self._settings(i2s)[:]
        try:
            # Once polled, as by asyncio, a write takes what there is room for and never waits.
            poller = select.poll()
            poller.register(i2s, select.POLLOUT)  # type: ignore[arg-type]
            poller.poll(0)
            sleep_us(self._ring * self._buffer_us)  # a buffer is free only once it has been sent
        except BaseException:
            self.close()
            raise
        return i2s

    def _settings(self, i2s: "machine.I2S") -> "str | bytearray":
        """A unit tells them only by printing. Its object is the same for all who ask for it."""
        printed = self._printed
        if not hasattr(printed, "readinto"):  # as on CPython
            return str(i2s)
        printed.seek(0)
        print(i2s, file=printed)
        printed.seek(0)
        printed.readinto(self._text)
        return self._text

    def _is_taken(self) -> bool:
        return self._i2s is not None and self._settings(self._i2s) != self._own_settings

    def _intact(self) -> "machine.I2S | None":
        """The unit, unless it must be opened again: the script has stopped it, or used the pin."""
        if self._i2s is not None:
            is_running = _is_running(self._unit)
            if is_running and self._is_taken():
                self.close()
                raise OSError(
                    "the script has taken I2S(%d), which this strip was using: "
                    "make the script's own I2S first, or give it another unit" % self._unit
                )
            if not is_running or mem32[self._route_register] != self._route:
                self.close()
        return self._i2s

    def _write_rest(self, i2s: "machine.I2S", rest: memoryview) -> None:
        """Interrupts have been off for so long that some buffers were not freed in their turn."""
        for _ in range(2 * self._ring):
            rest = rest[i2s.write(rest) :]
            sleep_us(self._buffer_us)
            if not rest:
                return
        raise OSError("I2S takes no more data: show() needs interrupts to be on")
