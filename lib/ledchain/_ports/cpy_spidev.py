"""How much Linux sends over SPI in one transfer."""

if False:
    from typing import Any

_DEFAULT = 4096


def _kernel_limit() -> int:
    try:
        with open("/sys/module/spidev/parameters/bufsiz") as parameter:
            return int(parameter.read())
    except (OSError, ValueError):
        return _DEFAULT


def check_one_transfer(spi: "Any", size: int) -> None:
    # Blinka reads SPI_BUFSIZE as a bus is made, so the environment may say something else by now.
    piece = getattr(getattr(getattr(spi, "_spi", None), "_spi", None), "chunk_size", None)
    if piece is None:  # a USB adapter, not spidev
        return
    kernel = _kernel_limit()
    if size > min(piece, kernel):
        enough = -(-size // _DEFAULT) * _DEFAULT
        raise ValueError(
            "a frame takes %d SPI bytes, which must go in one transfer: put spidev.bufsiz=%d on "
            "the kernel's command line (it is %d), and start Python with SPI_BUFSIZE=%d (it is %d)"
            % (size, max(enough, kernel), kernel, max(enough, piece), piece)
        )
