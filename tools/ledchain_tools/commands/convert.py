"""`ledchain convert`."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from io import BufferedReader
from itertools import pairwise
from pathlib import Path

import click
from PIL import ImageColor
from rich.console import Console
from rich.progress import Progress

from ledchain._live.fseq import MAGIC
from ledchain_tools.convert.pictures import FITS, Framing, Pictures
from ledchain_tools.convert.shows import Film, cut, timed
from ledchain_tools.convert.writing import block_frames, replacing, write_fseq
from ledchain_tools.errors import InputError

_LONGEST_SIDE = 4096
_MANY_PIXELS = 128 * 128
_LARGE_BLOCK = 48_000  # about what CircuitPython on a Pico can inflate


def _size(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    typed = re.fullmatch(r"\s*(\d{1,9})\s*[xX×*,]\s*(\d{1,9})\s*", text)
    if not typed or not all(1 <= int(side) <= _LONGEST_SIDE for side in typed.groups()):
        raise click.BadParameter(
            f"it must be a width and a height from 1 to {_LONGEST_SIDE}, like 32x8, not {text!r}"
        )
    return int(typed[1]), int(typed[2])


def _colour(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, ...] | None:
    if text is None:
        return None
    try:  # a shell takes a bare # for a comment, so it may be left out
        return ImageColor.getrgb(re.sub(r"^(?:0x)?(?=[\da-fA-F]{6}$)", "#", text.strip()))[:3]
    except ValueError:
        raise click.BadParameter(f"it must be like white or ff8000, not {text!r}") from None


def _channels(_: click.Context, __: click.Parameter, text: str | None) -> list[range] | None:
    if text is None:
        return None
    parts = []
    for part in text.split(","):
        typed = re.fullmatch(r"\s*([1-9]\d{0,9})\s*(?:[-–]\s*([1-9]\d{0,9})\s*)?", part)
        if not typed or int(typed[2] or typed[1]) < int(typed[1]):
            raise click.BadParameter(
                f"it must be like 1-900 or 1-300,601-900, counting from 1, not {text!r}"
            )
        parts.append(range(int(typed[1]) - 1, int(typed[2] or typed[1])))
    if any(a.stop > b.start for a, b in pairwise(sorted(parts, key=lambda part: part.start))):
        raise click.BadParameter(f"{text!r} has some channels twice")
    return parts


@contextmanager
def _reading(source: Path) -> Iterator[BufferedReader]:
    try:
        with source.open("rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror or error}") from error


def _refuse(options: Mapping[str, object], why: str) -> None:
    for name, value in options.items():
        if value:
            raise InputError(f"--{name} {why}")


def _save_bmp(target: Path, pictures: Pictures) -> Iterable[str]:
    picture = next(iter(pictures))
    with replacing(target) as file:
        picture.save(file, "BMP")
    yield f"Wrote {target}: {picture.width}x{picture.height}, {target.stat().st_size:,} bytes"
    if len(pictures) > 1:
        yield f"That is the first of {len(pictures):,} frames: a .fseq would have them all."
    if not picture.getbbox():
        yield "It is all black. For a black logo, try --background white."


def _save_fseq(target: Path, film: Film, compressed: bool, bar: Progress) -> Iterable[str]:
    frames = bar.track(film.frames, film.count, description="Writing")
    with replacing(target) as file:
        write_fseq(file, replace(film, frames=frames), compressed)
    yield (
        f"Wrote {target}: {film.channels:,} channels, {film.count:,} frames of {film.step_ms} ms "
        f"({film.count * film.step_ms / 1000:g} s), {target.stat().st_size:,} bytes"
    )
    if film.ranges and (first := min(start for start, _ in film.ranges)):
        yield f"It starts at channel {first + 1}, so its Player needs offset={first}."
    if compressed and block_frames(film) * film.channels > _LARGE_BLOCK:
        yield "Its blocks are too large for CircuitPython on a Pico, which needs --uncompressed."


def _save_pictures(
    target: Path, pictures: Pictures, compressed: bool, bar: Progress
) -> Iterable[str]:
    width, height = pictures.size
    if target.suffix.lower() == ".bmp":
        yield from _save_bmp(target, pictures)
    else:
        durations = [*bar.track(pictures.durations(), len(pictures), description="Reading")]
        film = timed((each.tobytes() for each in pictures), 3 * width * height, durations)
        yield from _save_fseq(target, film, compressed, bar)
    if width * height > _MANY_PIXELS:
        yield f"Few boards have room for {width}x{height} pixels: give your LEDs' --size."


@click.command("convert")
@click.argument("source", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("target", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--size", metavar="WxH", callback=_size, help="The LEDs' width and height.")
@click.option(
    "--fit",
    type=click.Choice(FITS, case_sensitive=False),
    help="For a picture of another shape: show it whole (the default), crop it, or distort it.",
)
@click.option(
    "--background",
    metavar="COLOUR",
    callback=_colour,
    help="For margins and what is transparent. The default is black.",
)
@click.option(
    "--channels",
    metavar="FIRST-LAST",
    callback=_channels,
    help="Keep these of a show, numbered from 1 as in xLights. They become the first.",
)
@click.option("--uncompressed", is_flag=True, help="Write a show that is larger, but plays faster.")
def command(
    source: Path,
    target: Path,
    size: tuple[int, int] | None,
    fit: str | None,
    background: tuple[int, ...] | None,
    channels: list[range] | None,
    uncompressed: bool,
) -> None:
    """Make a picture, an animation or a show fit a board.

    TARGET is a .bmp, for load_image, or a .fseq, for a Player.

    \b
    Examples:
      ledchain convert logo.png logo.bmp --size 32x8
      ledchain convert fire.gif fire.fseq --size 64x32
      ledchain convert show.fseq small.fseq --channels 1-900
    """
    kind = target.suffix.lower()
    if kind not in (".bmp", ".fseq"):
        raise InputError(f"{target} must end in .bmp, for a picture, or .fseq, for a show")
    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, disable=not console.is_terminal)
    with _reading(source) as file, bar:
        if os.path.exists(target) and target.samefile(source):
            raise InputError(f"{target} is the file to be read: give the new one another name")
        if file.read(4) in MAGIC:
            if kind == ".bmp":
                raise InputError(f"{source} is a show, which can only become another .fseq")
            given = {"size": size, "fit": fit, "background": background}
            _refuse(given, f"is for pictures, and {source} is a show: use --channels")
            film = cut(file, str(source), channels)
            report = [*_save_fseq(target, film, not uncompressed, bar)]
        else:
            _refuse({"channels": channels}, f"is for FSEQ shows, and {source} is none")
            pictures = Pictures(source, Framing(size, fit or "contain", background or (0, 0, 0)))
            report = [*_save_pictures(target, pictures, not uncompressed, bar)]
    click.echo("\n".join(report))
