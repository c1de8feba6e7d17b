"""The loops over a packet's bytes. None checks its bounds: the caller has."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Items

_ZEROS = bytes(128)


def copy(to: bytearray, at: int, data: "Bytes", start: int, count: int) -> None:
    to[at : at + count] = memoryview(data)[start : start + count]


def clear(to: bytearray) -> None:
    for at in range(0, len(to), len(_ZEROS)):  # a second frame's worth may not be free
        copy(to, at, _ZEROS, 0, min(len(_ZEROS), len(to) - at))


def holds(data: "Bytes", start: int, wanted: "Bytes", count: int) -> bool:
    return bytes(data[start : start + count]) == bytes(wanted[:count])


def recolour(to: bytearray, slots: bytearray, start: int, plan: bytes) -> None:
    """`plan` is a pixel's size in `slots` and in `to`, then the places there of R, G, B and W.

    White is 0 where none is sent, and is added to the other three where there is no white LED.
    """
    given, size = plan[0], plan[1]
    for at in range(0, len(to), size):
        white = slots[start + 3] if given == 4 else 0
        if size == 4:
            to[at + plan[5]], white = white, 0
        for part in range(3):
            to[at + plan[2 + part]] = min(slots[start + part] + white, 255)
        start += given


def rescale(to: "Items", slots: bytearray, start: int, bits: int) -> None:
    """The nearest level of `bits` bits to each slot. Above 8 bits, `to` has two-byte items."""
    top = (1 << bits) - 1
    for at in range(len(to)):
        to[at] = (slots[start + at] * top + 127) // 255


def add_up(sums: bytearray, data: "Bytes", start: int, count: int) -> None:
    """Carry on AWA's three sums, which are followed in `sums` by the position."""
    first, second, third, position = sums
    for at in range(start, start + count):
        first = (first + data[at]) % 255
        second = (second + first) % 255
        third = (third + (data[at] ^ position)) % 255
        position = position + 1 & 255
    sums[0], sums[1], sums[2], sums[3] = first, second, third, position
