"""grey_kernel.py in viper."""

# mypy: ignore-errors
# ruff: noqa: F821, RUF046

import micropython


@micropython.viper
def tone(picture: ptr8, order, table: ptr8, levels):
    to = ptr8(levels)
    at = int(len(levels))
    if order:
        pixels = ptr16(order)
        while at:
            at -= 1
            to[at] = table[picture[pixels[at]]]
    else:
        while at:
            at -= 1
            to[at] = table[picture[at]]


@micropython.viper
def tone_wide(picture: ptr16, order, table: ptr16, levels, shift: int):
    to = ptr16(levels)
    at = int(len(levels))
    mapped = 1 if order else 0
    pixels = ptr16(order if order else levels)
    step = 1 << shift
    last = 257  # mpy-cross's Xtensa code for a constant index above 255 loses the address
    while at:
        at -= 1
        level = picture[pixels[at] if mapped else at]
        if level >= 256 * step - 1:
            to[at] = table[last]
        else:
            below = table[level >> shift]
            rise = (table[(level >> shift) + 1] - below) * (level & step - 1)
            to[at] = below + (rise + (step >> 1) >> shift)


@micropython.viper
def spread(values: ptr8, places, table: ptr16, levels, size: int):
    to = ptr16(places)
    narrow = ptr8(levels)
    wide = ptr16(levels)
    room = int(len(levels))
    for at in range(int(len(places))):
        place = to[at]
        if place >= room:
            raise IndexError
        if size == 1:
            narrow[place] = table[values[at]]
        else:
            wide[place] = table[values[at]]


@micropython.viper
def split(levels, stream: ptr8, rows: int, bits: int, size: int):
    groups = int(len(levels)) // rows >> 3
    words = ptr32(levels)
    nibbles = 0x0F0F0F0F
    ones = 0x11111111
    gather = 0x01020408  # a product with this has bits 0 and 4 of each byte in its top byte
    at = 0
    for row in range(rows):
        for group in range(groups):
            to = (row * bits + 1) * groups - 1 - group
            left = bits
            while left > 0:
                # One byte of each of the group's eight levels, in two words.
                if size == 1:
                    low = words[at]
                    high = words[at + 1]
                else:
                    source = ptr8(int(words) + 4 * at + (bits - left >> 3))
                    low = source[0] | source[2] << 8 | source[4] << 16 | source[6] << 24
                    high = source[8] | source[10] << 8 | source[12] << 16 | source[14] << 24
                four = low & nibbles | (high & nibbles) << 4
                if left >= 8:  # unrolled, since this is most of a frame's time
                    stream[to] = (four & ones) * gather >> 24
                    stream[to + groups] = (four >> 1 & ones) * gather >> 24
                    to += groups << 1
                    stream[to] = (four >> 2 & ones) * gather >> 24
                    stream[to + groups] = (four >> 3 & ones) * gather >> 24
                    to += groups << 1
                    four = low >> 4 & nibbles | (high >> 4 & nibbles) << 4
                    stream[to] = (four & ones) * gather >> 24
                    stream[to + groups] = (four >> 1 & ones) * gather >> 24
                    to += groups << 1
                    stream[to] = (four >> 2 & ones) * gather >> 24
                    stream[to + groups] = (four >> 3 & ones) * gather >> 24
                    to += groups << 1
                else:
                    for plane in range(left):
                        if plane == 4:
                            four = low >> 4 & nibbles | (high >> 4 & nibbles) << 4
                        stream[to] = (four & ones) * gather >> 24
                        four >>= 1
                        to += groups
                left -= 8
            at += size << 1
