"""What to tell the owner of a show that a board cannot hold or play."""

from pathlib import Path

from ledchain._live import fseq

SUFFIX = ".fseq"


def cure_for_size(place: str) -> str:
    """Sentences to follow "... does not fit"; none for a file that is no show."""
    if not place.lower().endswith(SUFFIX):
        return ""
    name = place.rpartition("/")[2]
    return (
        f". `ledchain convert {place} small{SUFFIX} --channels 1-900` compresses it, and keeps "
        f'only those channels. Or copy it to an SD card, and play "/sd/{name}"'
    )


def why_unplayable(place: str, path: Path) -> str:
    """As a player would say; empty for a show that plays, and for any other file."""
    if not place.lower().endswith(SUFFIX):
        return ""
    try:
        with path.open("rb") as file:
            show = fseq.Show(file, place)
    except ValueError as error:
        return str(error)
    return str(show.unplayable("is compressed with zstd")) if show.packing == fseq.ZSTD else ""
