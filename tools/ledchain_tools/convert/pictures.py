"""Whatever Pillow reads, as RGB pictures of the LEDs' size."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from ledchain_tools.errors import InputError

FITS = ("contain", "cover", "stretch")
# A plain average: a sharper filter would light a halo of LEDs, and blur pixel art.
_FILTER = Image.Resampling.BOX
# Their further frames are previews and layers.
_STILLS = ("MPO", "PSD")
# Browsers show a frame of up to 10 ms for 100, and animations are made to look right in them.
_TOO_QUICK_MS, _USUAL_MS = 10, 100


@dataclass(frozen=True)
class Framing:
    """With no `size`, pictures keep that of the first."""

    size: tuple[int, int] | None
    fit: str
    background: tuple[int, ...]


def _eight_bits(image: Image.Image) -> Image.Image:
    """Pillow would clip deeper greys, where they need scaling."""
    if not image.mode.startswith(("I", "F")):
        return image
    levels = np.nan_to_num(np.asarray(image, dtype=float))
    tops = (65535,) if image.mode.startswith("I;16") else (1, 255, 65535)
    top = next((top for top in tops if levels.max() <= top), levels.max())
    grey = np.rint(levels.clip(0) * 255 / top)
    alpha = 255 * (levels != image.info.get("transparency"))
    return Image.fromarray(np.dstack((grey, alpha)).astype(np.uint8))


def _framed(image: Image.Image, framing: Framing, size: tuple[int, int]) -> Image.Image:
    flat = Image.new("RGB", image.size, framing.background)
    flat.paste(image, mask=image)
    if framing.fit == "stretch":
        return flat.resize(size, _FILTER)
    if framing.fit == "cover":
        return ImageOps.fit(flat, size, _FILTER)
    scale = min(size[0] / flat.width, size[1] / flat.height)
    width, height = (max(1, round(side * scale)) for side in flat.size)
    whole = Image.new("RGB", size, framing.background)
    corner = (size[0] - width) // 2, (size[1] - height) // 2
    whole.paste(flat.resize((width, height), _FILTER), corner)
    return whole


class Pictures:
    """The frames of a file, of which a still has one. Only one is held at a time."""

    def __init__(self, path: Path, framing: Framing) -> None:
        self._path, self._framing = path, framing
        with self._opened() as image:
            count = 1 if image.format in _STILLS else getattr(image, "n_frames", 1)
            # An APNG may begin with a picture for programs that cannot animate.
            first = int(count > 1 and bool(image.info.get("default_image")))
            self._numbers = range(first, count)
            self.size = framing.size or ImageOps.exif_transpose(image).size

    def __len__(self) -> int:
        return len(self._numbers)

    def durations(self) -> Iterator[int]:
        """Of each frame, in milliseconds."""
        with self._opened() as image:
            for _ in self._turn(image):
                duration = round(image.info.get("duration") or 0)
                yield duration if duration > _TOO_QUICK_MS else _USUAL_MS

    def __iter__(self) -> Iterator[Image.Image]:
        with self._opened() as image:
            for _ in self._turn(image):
                upright = _eight_bits(ImageOps.exif_transpose(image))
                yield _framed(upright.convert("RGBA"), self._framing, self.size)

    def _turn(self, image: Image.Image) -> Iterator[None]:
        for number in self._numbers:
            if number:
                image.seek(number)
            image.load()  # a WebP learns its duration only now
            yield

    @contextmanager
    def _opened(self) -> Iterator[Image.Image]:
        try:
            with Image.open(self._path) as image:
                yield image
        except UnidentifiedImageError as error:
            raise InputError(
                f"{self._path} is no FSEQ show, and no picture that Pillow reads, such as a PNG, "
                "JPEG, GIF or WebP"
            ) from error
        except Exception as error:  # Pillow's decoders raise many kinds for a damaged file
            raise InputError(f"cannot read the picture in {self._path}: {error}") from error
