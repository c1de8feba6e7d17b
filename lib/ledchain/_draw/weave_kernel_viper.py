"""weave_kernel.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython


@micropython.viper
def weave(raw: ptr8, order, planes, size: int):
    n = int(len(planes)) // size
    red = ptr8(planes)
    mapped = 1 if order else 0
    places = ptr16(order if order else planes)
    for pixel in range(int(len(order)) if mapped else n):
        place = places[pixel] if mapped else pixel
        if place < n:
            source = ptr8(int(red) + place)
            raw[0] = source[0]
            raw[1] = source[n]
            raw[2] = source[n << 1]
            if size & 4:
                raw[3] = source[3 * n]
        else:
            for part in range(size):
                raw[part] = 0
        raw = ptr8(int(raw) + size)


@micropython.viper
def unweave(raw: ptr8, planes, size: int):
    n = int(len(planes)) // size
    target = ptr8(planes)
    for part in range(size):
        at = part
        for place in range(n):
            target[place] = raw[at]
            at += size
        target = ptr8(int(target) + n)
