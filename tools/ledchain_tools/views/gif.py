"""Scenes saved as an animated GIF."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from PIL import Image, ImageDraw

from ledchain_tools.errors import InputError
from ledchain_tools.views import Scene, as_seen, folded

_PITCH, _MARGIN, _TITLE, _COLUMNS = 16, 12, 18, 48
_BACKGROUND, _UNLIT, _INK = (16, 16, 20), (40, 40, 46), (190, 190, 200)
_LAST_MS = 500
_MOST_FRAMES = 600  # each costs memory until the file is written; longer films are thinned


def _size(scene: Scene) -> tuple[int, int]:
    rows = [row for _, picture in scene for row in folded(picture, _COLUMNS)]
    width = max([len(row) * _PITCH for row in rows] + [7 * len(t) for t, _ in scene], default=0)
    height = len(rows) * _PITCH + len(scene) * (_TITLE + _MARGIN)
    return width + 2 * _MARGIN, height + _MARGIN


def _paint(scene: Scene, size: tuple[int, int]) -> Image.Image:
    image = Image.new("RGB", size, _BACKGROUND)
    canvas = ImageDraw.Draw(image)
    y = _MARGIN
    for title, picture in scene:
        canvas.text((_MARGIN, y), title, _INK)
        y += _TITLE
        for row in folded(picture, _COLUMNS):
            for column, colour in enumerate(row):
                x = _MARGIN + column * _PITCH
                fill = tuple(map(max, as_seen(colour), _UNLIT))
                canvas.ellipse((x + 1, y + 1, x + _PITCH - 3, y + _PITCH - 3), fill)
            y += _PITCH
        y += _MARGIN
    return image.quantize(dither=Image.Dither.NONE)


def save_gif(path: Path, film: Sequence[tuple[float, Scene]]) -> None:
    """`film` holds each scene with the nanosecond at which it appears."""
    film = list(film[:: -(1 + len(film) // _MOST_FRAMES)])[::-1] or [(0.0, [])]
    widths, heights = zip(*(_size(scene) for _, scene in film), strict=True)
    images = [_paint(scene, (max(widths), max(heights))) for _, scene in film]
    # GIF counts in 10 ms, and viewers slow anything under 20 ms right down.
    starts = [round(time / 1e7) * 10 for time, _ in film]
    durations = [max(20, end - start) for start, end in pairwise(starts)]
    try:
        images[0].save(
            path,
            "GIF",
            save_all=True,
            append_images=images[1:],
            duration=[*durations, _LAST_MS],
            loop=0,
        )
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
