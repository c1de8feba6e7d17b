"""Tries the compiler that the viper twins went through, on the board or on the host.

For Xtensa, MicroPython 1.25.0 stores the wrong register in `pointer[CONSTANT] = name`.
"""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython


@micropython.viper
def _stores_what_it_is_given(value: int, octets: ptr8) -> bool:
    octets[1] = value
    ptr16(octets)[1] = value
    ptr32(octets)[1] = value
    return octets[1] + ptr16(octets)[1] + ptr32(octets)[1] == 3 * value


IS_SOUND = _stores_what_it_is_given(0x5B, bytearray(8))
del _stores_what_it_is_given
