"""grid.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors

import micropython


@micropython.viper
def weave(raw: ptr8, order, red: ptr8, green: ptr8, blue: ptr8):
    places = ptr16(order)
    for pixel in range(int(len(order))):
        place = places[pixel]
        raw[0] = red[place]
        raw[1] = green[place]
        raw[2] = blue[place]
        raw = ptr8(int(raw) + 3)


@micropython.viper
def unweave(raw: ptr8, n: int, red: ptr8, green: ptr8, blue: ptr8):
    for place in range(n):
        red[place] = raw[0]
        green[place] = raw[1]
        blue[place] = raw[2]
        raw = ptr8(int(raw) + 3)
