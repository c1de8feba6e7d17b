"""A glyph onto a picture."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Items, Table


def stamp(pixels: "Items", plan: "Table", bits: "Bytes", columns: int, x: int, y: int) -> None:
    """Set a square of pixels for each bit of a glyph, as far as it is inside.

    `plan` has the picture's width and height, whether its levels take two bytes, and its planes;
    the glyph's height, whether its bytes run along rows, 7 if they start at their top bit, and a
    square's side; and then a level for each plane.
    """
    width, height, _, planes, rows, by_rows, flip, size = plan[:8]
    inks = [(plane * width * height, plan[8 + plane]) for plane in range(planes)]
    lines, length = (rows, columns) if by_rows else (columns, rows)
    stride = length + 7 >> 3
    for line in range(lines):
        for byte in range(stride):
            rest, bit = bits[line * stride + byte], 0
            while rest:
                if rest & 1 and (step := 8 * byte + (bit ^ flip)) < length:
                    left = x + size * (step if by_rows else line)
                    top = y + size * (line if by_rows else step)
                    if size > 1:
                        _square(pixels, width, height, left, top, size, inks)
                    elif 0 <= left < width and 0 <= top < height:
                        for first, level in inks:
                            pixels[first + top * width + left] = level
                rest >>= 1
                bit += 1


def _square(
    pixels: "Items",
    width: int,
    height: int,
    x: int,
    y: int,
    size: int,
    inks: "list[tuple[int, int]]",
) -> None:
    for row in range(max(0, y), min(height, y + size)):
        for at in range(row * width + max(0, x), row * width + min(width, x + size)):
            for first, level in inks:
                pixels[first + at] = level
