"""The ESP32 port's `machine.I2S`, blocking or as asyncio uses it. Its clocks make no edges."""

import io

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import i2s
from ledchain_tools.doubles.micropython.pins import BasePin

if False:
    from typing import Any

_EPERM, _ENOMEM, _EINVAL, _ESP_ERR_INVALID_ARG = 1, 12, 22, -0x102
_STREAM_POLL = 3
_LOOK_NS = 100e3


class I2S(io.IOBase):
    """There is one object for each unit, and asking for it again ends what it was doing."""

    RX, TX = 1, 2
    MONO, STEREO = 0, 1
    _id: int

    def __new__(cls, id: int, **settings: "Any") -> "I2S":
        board = current()
        if not 0 <= id < board.profile.i2s_units:
            raise ValueError("invalid id")
        made: dict[int, I2S] = board.state.setdefault("i2s", {})
        if id not in made:
            made[id] = super().__new__(cls)
            made[id]._id = id
        made[id].deinit()
        return made[id]

    def __init__(self, id: int, **settings: "Any") -> None:
        self.init(**settings)

    def __repr__(self) -> str:
        layout = (
            "I2S(id=%d,\nsck=%d,\nws=%d,\nsd=%d,\nmode=%d,\nbits=%d, format=%d,\nrate=%d, ibuf=%d)"
        )
        return layout % self._settings

    def init(
        self,
        *,
        sck: "Any",
        ws: "Any",
        sd: "Any",
        mode: int,
        bits: int,
        format: int,
        rate: int,
        ibuf: int,
    ) -> None:
        self.deinit()
        board = current()
        sck, ws, sd = (BasePin(pin).number for pin in (sck, ws, sd))
        if mode not in (I2S.RX, I2S.TX):
            raise ValueError("invalid mode")
        if bits not in (16, 32):
            raise ValueError("invalid bits")
        if format not in (I2S.MONO, I2S.STEREO):
            raise ValueError("invalid format")
        self._settings = self._id, sck, ws, sd, mode, bits, format, rate, ibuf
        self._mode, self._rate, self._waits = mode, rate, True
        self._frame = bits // 8 * (1 + format)
        board.route(sck, i2s.CLOCK)
        board.route(ws, i2s.CLOCK)
        if mode == I2S.RX:
            board.i2s.receiving.add(self._id)
            return
        count = max(2, ibuf // (i2s.FRAMES * self._frame))
        if count * i2s.FRAMES * self._frame > board.i2s.free_ram():
            raise OSError(_ENOMEM, "ESP_ERR_NO_MEM")
        board.i2s.sending[self._id] = i2s.Transmitter(
            board, self._id, count, bits // 8, 2 - format, rate, board.i2s.ahead
        )
        board.route(sd, i2s.DATA + self._id)
        board.put(sd, 0, i2s.DATA + self._id)

    def deinit(self) -> None:
        """It stops at once. Its pins stay as they are, and stay its own."""
        units = called().i2s
        units.sending.pop(self._id, None)
        units.receiving.discard(self._id)

    def write(self, data: "Any") -> int:
        board = called()
        if self._mode != I2S.TX:
            raise OSError(_EPERM)
        if self._id not in board.i2s.sending:
            raise OSError(_ESP_ERR_INVALID_ARG, "ESP_ERR_INVALID_ARG")
        unit, data = board.i2s.sending[self._id], memoryview(bytes(data))
        done = unit.write(data)
        while self._waits and done < len(data):
            if board.masked:
                raise RuntimeError("I2S.write() would wait for ever, as interrupts are off")
            board.hold(_LOOK_NS)
            done += unit.write(data[done:])
        return done

    def readinto(self, buffer: "Any") -> int:
        """No microphone is wired, so it hears silence."""
        board, size = called(), len(bytes(buffer))
        if self._mode != I2S.RX:
            raise OSError(_EPERM)
        if size % self._frame:
            raise OSError(_EINVAL)
        for at in range(len(buffer)):
            buffer[at] = 0
        board.hold(size // self._frame * 1e9 / self._rate)
        return size

    def ioctl(self, request: int, flags: int) -> int:
        """MicroPython's `select` calls this. Once it has been polled, `write` no longer waits."""
        if request != _STREAM_POLL:
            return -_EINVAL
        self._waits = False
        return flags

    def fileno(self) -> int:
        """CPython's `select` calls this instead, and gets standard error, which takes writes."""
        self.ioctl(_STREAM_POLL, 0)
        return 2
