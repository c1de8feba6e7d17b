"""Buses that a script may use beside its LEDs, with nothing on them."""

import errno

from ledchain_tools.doubles import called


class I2C:
    """No device answers."""

    def __init__(self, *bus: object, **wiring: object) -> None:
        called()

    def scan(self) -> "list[int]":
        return []

    def writeto(self, address: int, *message: object, **options: object) -> None:
        raise OSError(errno.EIO, "the host board has no I2C device at 0x%02x" % address)

    readfrom_into = writeto


class UART:
    """Nothing arrives."""

    def __init__(self, *settings: object, **options: object) -> None:
        called()

    deinit = __init__

    def read(self, *into: object) -> None:
        called(hardware=False)

    readline = readinto = read

    def write(self, data: bytes) -> int:
        called(hardware=False)
        return len(data)

    def _waiting(self) -> int:
        called(hardware=False)
        return 0
