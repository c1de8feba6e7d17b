"""blit_kernel.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython


@micropython.viper
def paste(pixels, to: int, size: int, source, at: int, parts: int, count: int, key: int):
    n = int(len(pixels)) // size
    m = int(len(source)) // parts
    target = ptr8(int(ptr8(pixels)) + to)
    given = ptr8(int(ptr8(source)) + at)
    for place in range(count):
        red = given[place]
        green = given[place + m]
        blue = given[place + m + m]
        if red << 16 | green << 8 | blue != key:
            target[place] = red
            target[place + n] = green
            target[place + n + n] = blue
            if size & 4:
                target[place + 3 * n] = given[place + 3 * m] if parts & 4 else 0


@micropython.viper
def shade(pixels: ptr8, to: int, top: int, source, at: int, parts: int, count: int, key: int):
    m = int(len(source)) // parts
    given = ptr8(int(ptr8(source)) + at)
    for place in range(count):
        red = given[place]
        green = given[place + m]
        blue = given[place + m + m]
        if red << 16 | green << 8 | blue != key:
            luminance = 19595 * red + 38470 * green + 7471 * blue >> 8
            level = (luminance + (luminance >> 8) + 1) * top + 0x8000 >> 16
            if top >> 8:
                ptr16(pixels)[to + place] = level
            else:
                pixels[to + place] = level


@micropython.viper
def widen(planes, words: ptr16, count: int):
    n = int(len(planes)) // 3
    target = ptr8(planes)
    for at in range(count):
        word = words[at]
        target[at] = word >> 8 & 0xF8 | word >> 13
        target[at + n] = word >> 3 & 0xFC | word >> 9 & 3
        target[at + n + n] = word << 3 & 0xF8 | word >> 2 & 7
