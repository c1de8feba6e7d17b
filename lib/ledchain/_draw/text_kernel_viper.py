"""text_kernel.py in viper."""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython
from micropython import const

_WIDTH = const(0)
_HEIGHT = const(1)
_IS_WIDE = const(2)
_PLANES = const(3)
_ROWS = const(4)
_BY_ROWS = const(5)
_FLIP = const(6)
_SIZE = const(7)
_LEVELS = const(8)


@micropython.viper
def stamp(pixels: ptr8, plan: ptr32, bits: ptr8, columns: int, x: int, y: int):
    width = plan[_WIDTH]
    height = plan[_HEIGHT]
    size = plan[_SIZE]
    by_rows = plan[_BY_ROWS]
    length = columns if by_rows else plan[_ROWS]
    stride = length + 7 >> 3
    for line in range(plan[_ROWS] if by_rows else columns):
        for step in range(length):
            if not bits[line * stride + (step >> 3)] >> (step & 7 ^ plan[_FLIP]) & 1:
                continue
            left = x + size * (step if by_rows else line)
            top = y + size * (line if by_rows else step)
            right = left + size if left + size < width else width
            bottom = top + size if top + size < height else height
            row = top if top > 0 else 0
            while row < bottom:
                column = left if left > 0 else 0
                while column < right:
                    at = row * width + column
                    if plan[_IS_WIDE]:
                        ptr16(pixels)[at] = plan[_LEVELS]
                    else:
                        for plane in range(plan[_PLANES]):
                            pixels[at] = plan[_LEVELS + plane]
                            at += width * height
                    column += 1
                row += 1
