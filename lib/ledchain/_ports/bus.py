"""What the SPI buses of both runtimes share."""

if False:
    from typing import Any

_ESP32_TRANSACTION = 4092  # bytes


def check_esp32_transaction(size: int) -> None:
    if size > _ESP32_TRANSACTION:
        raise ValueError(
            "a frame takes %d SPI bytes, and the ESP32 pauses after each transaction of %d: use "
            "fewer pixels, or a plain pin (RMT on MicroPython)" % (size, _ESP32_TRANSACTION)
        )


class CappedBus:
    """A subclass supplies `_ask(baudrate)`, and `rate()`, the clock that it then gets."""

    _ask: "Any"
    rate: "Any"

    def _cap(self, most: int) -> None:
        """Some ports take the nearest clock, so ask for less until that is not too fast."""
        asked = most
        while asked > most // 2:
            self._ask(asked)
            if self.rate() <= most:
                return
            asked -= most // 32
        raise ValueError("this SPI bus cannot run as slowly as %d Hz" % most)

    def close(self) -> None:
        """The bus is the user's, and stays open."""
