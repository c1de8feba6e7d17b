"""Views saved as an animated GIF.

Each arrangement is drawn once, as a plan that has a number in place of each LED's colour. A frame
is that plan, looked up in its own colours.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil, sqrt
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from ledchain_tools.errors import InputError
from ledchain_tools.views import Light, View, as_seen
from ledchain_tools.views.digits import outlines
from ledchain_tools.views.packing import packed

_PITCH, _MARGIN, _TITLE, _FOLD = 16, 12, 18, 48
# The LEDs of one view move closer together to keep to these, in pixels.
_LONGEST_SIDE, _LARGEST_AREA = 1024, 512 * 256
# Each change of an LED costs up to 20 bytes. With more than these, a panel is drawn at half size.
_MOST_CHANGES = 60_000
_ROUND_FROM = 6  # a smaller LED is a square
_BACKGROUND, _INK, _UNLIT = (16, 16, 20), (190, 190, 200), 36
_SHADES = 8  # from the background to the ink: the first numbers in a plan, and in the palette
_LAST_MS = 500
_MOST_FRAMES = 600  # each costs memory until the file is written; longer films are thinned

_Numbers = NDArray[np.int32]


def _canvas(width: float, height: float) -> tuple[Image.Image, ImageDraw.ImageDraw]:
    image = Image.new("I", (ceil(width), ceil(height)))
    return image, ImageDraw.Draw(image)


@lru_cache(32)
def _leds(view: View, area: int) -> _Numbers:
    """The LEDs count from 1."""
    if view.shape == "digits":
        (width, height), parts = outlines(view)
        image, canvas = _canvas(width * _PITCH, height * _PITCH + 1)
        for number, outline in enumerate(parts, 1):
            for polygon in outline:
                canvas.polygon([(round(x * _PITCH), round(y * _PITCH)) for x, y in polygon], number)
        return np.asarray(image)
    width, height = view.size(_FOLD)
    fits = _LONGEST_SIDE / max(1, width, height), sqrt(area / max(1, len(view.light)))
    pitch = max(1, int(min(_PITCH, *fits)))
    image, canvas = _canvas(max(1, width * pitch), max(1, height * pitch))
    spot = canvas.ellipse if pitch >= _ROUND_FROM else canvas.rectangle
    across, gaps = pitch - 1 - (pitch + 5) // 7 * (pitch > 2), set(view.gaps)
    for led, (x, y) in enumerate(np.rint(view.places(_FOLD) * pitch).tolist()):
        if led not in gaps:
            spot((x, y, x + across, y + across), led + 1)
    return np.asarray(image)


def _lettering(text: str) -> _Numbers:
    image = Image.new("L", (12 * len(text) + 1, _TITLE))
    ImageDraw.Draw(image).text((0, 0), text, 255, font_size=12)
    _, _, width, _ = image.getbbox() or (0, 0, 1, 0)
    return np.asarray(image, np.int32)[:, :width] * _SHADES // 256


@lru_cache(2)
def _plan(views: tuple[View, ...], area: int) -> _Numbers:
    """The LEDs of all the views are numbered on from `_SHADES`."""
    parts = [(_lettering(view.title), _leds(view._replace(title=""), area)) for view in views]
    sizes = [
        (max(title.shape[1], leds.shape[1]) + _MARGIN, _TITLE + len(leds) + _MARGIN)
        for title, leds in parts
    ] or [(_MARGIN, _MARGIN)]
    boxes = packed(sizes, max(width for width, _ in sizes))
    _, _, width, height = np.max(boxes, 0)
    plan, first = np.zeros((_MARGIN + height, _MARGIN + width), np.int32), _SHADES
    for view, (title, leds), box in zip(views, parts, boxes, strict=False):
        corner = plan[_MARGIN + box.top :, _MARGIN + box.left :]
        corner[:_TITLE, : title.shape[1]] = title
        corner[_TITLE : _TITLE + len(leds), : leds.shape[1]] = np.where(leds, leds - 1 + first, 0)
        first += len(view.light)
    return plan


def _indexed(stills: Sequence[Sequence[View]]) -> tuple[bytes, list[Light]]:
    """One palette, so that what stays the same is stored once; and each still's places in it."""
    seen = [as_seen(view.light, view.coloured, _UNLIT) for views in stills for view in views]
    whole = np.concatenate([*seen, np.full((1, 3), _UNLIT, np.uint8)]) @ np.array([1, 256, 65536])
    colours, which = np.unique(whole, return_inverse=True)
    swatch = Image.frombytes(
        "RGB", (len(colours), 1), colours.astype("<u4").tobytes(), "raw", "RGBX"
    )
    # One place is left free, to mark the pixels that a frame does not change.
    swatch = swatch.quantize(255 - _SHADES)
    shades = np.linspace(_BACKGROUND, _INK, _SHADES).astype(np.uint8).tobytes()
    ends = np.cumsum([sum(len(view.light) for view in views) for views in stills])
    places = np.split(np.asarray(swatch)[0, which] + _SHADES, ends)[:-1]
    palette = shades + bytes(swatch.getpalette() or ())
    return palette, [np.concatenate([np.arange(_SHADES, dtype=np.uint8), each]) for each in places]


def _images(stills: Sequence[Sequence[View]]) -> list[Image.Image]:
    palette, colourings = _indexed(stills)
    changes = sum(np.sum(old != new) for old, new in pairwise(colourings) if len(old) == len(new))
    area = _LARGEST_AREA if changes <= _MOST_CHANGES else _LARGEST_AREA // 4
    frames = []
    for views, colouring in zip(stills, colourings, strict=True):
        dark = tuple(view._replace(data=bytes(len(view.data)), hint="") for view in views)
        frames.append(Image.fromarray(colouring[_plan(dark, area)]))
    whole = 0, 0, max(frame.width for frame in frames), max(frame.height for frame in frames)
    for index, frame in enumerate(frames):
        frames[index] = frame.crop(whole)
        frames[index].putpalette(palette)
    return frames


def save_gif(path: Path, film: Sequence[tuple[float, Sequence[View]]]) -> None:
    """`film` holds what to draw with the nanosecond at which it appears."""
    film = list(film[:: -(1 + len(film) // _MOST_FRAMES)])[::-1] or [(0.0, [])]
    first, *others = _images([views for _, views in film])
    # GIF counts in 10 ms, and viewers slow anything under 20 ms right down.
    starts = [round(time / 1e7) * 10 for time, _ in film]
    durations = [max(20, end - start) for start, end in pairwise(starts)]
    try:
        first.save(
            path,
            "GIF",
            save_all=True,
            append_images=others,
            duration=[*durations, _LAST_MS],
            loop=0,
        )
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
