"""lanes.py in viper."""

# ruff: noqa: F821
# mypy: ignore-errors

import micropython


@micropython.viper
def transpose(frame: ptr32, size: int):
    for block in range(size >> 3):
        low = frame[2 * block]
        high = frame[2 * block + 1]
        # Swap single bits, then pairs, then fours, across the block's diagonal.
        swap = (low ^ low >> 7) & 0x00AA00AA
        low ^= swap | swap << 7
        swap = (high ^ high >> 7) & 0x00AA00AA
        high ^= swap | swap << 7
        swap = (low ^ low >> 14) & 0xCCCC
        low ^= swap | swap << 14
        swap = (high ^ high >> 14) & 0xCCCC
        high ^= swap | swap << 14
        swap = (high ^ low >> 4) & 0x0F0F0F0F
        high ^= swap
        low ^= swap << 4
        levels = ptr8(int(frame) + 8 * block)
        levels[0] = high >> 24
        levels[1] = high >> 16
        levels[2] = high >> 8
        levels[3] = high
        levels[4] = low >> 24
        levels[5] = low >> 16
        levels[6] = low >> 8
        levels[7] = low
