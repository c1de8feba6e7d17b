"""How a viper kernel reads an object with no call into the runtime, which would take 2 µs.

`thing if 1 else 0` gives the object's own word, as viper types it by the second branch. A small int
is twice its value plus one. A word that ends in two zeros is an address, of one of these:

    an instance       class, attributes in use, slots, address of (name, value) slots
    tuple             type, length, items
    list              type, capacity, length, address of items
    bytearray, array  type, flags, length, address of items

Viper checks nothing, so a kernel looks at an object's type before it reads any other word. What it
needs of a driver is in one tuple, which ends in a mark that only the driver's constructor puts
there. The mark is compared by identity, and in a tuple of constants a .mpy file may not intern it.
`ptr32(() if 1 else 0)[0]` is the type of a tuple, with no look-up.

A kernel that counts on this imports this module, which raises ImportError wherever it is not so:
on a 64-bit port, for one. The plain kernel then runs.
"""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython


class _Thing:
    def __init__(self):
        self.x, self.y = 4, 5


@micropython.viper
def _is_as_described(pair, numbers, raw, thing) -> bool:
    if (pair if 1 else 0) & 3:
        return False
    items = ptr32(pair if 1 else 0)
    listed = ptr32(numbers if 1 else 0)
    buffer = ptr32(raw if 1 else 0)
    if items[1] != 2 or items[2] != 3 or items[3] != 5 or listed[2] != 1 or buffer[2] != 3:
        return False
    own = ptr32(thing if 1 else 0)
    if own[0] != (_Thing if 1 else 0) or own[2] != 2:
        return False
    if ptr32(listed[3])[0] != 7 or ptr32(own[3])[1] + ptr32(own[3])[3] != 9 + 11:
        return False
    return buffer[3] == int(ptr8(raw))


if not _is_as_described((1, 2), [3], bytearray(3), _Thing()):
    raise ImportError
del _is_as_described, _Thing
