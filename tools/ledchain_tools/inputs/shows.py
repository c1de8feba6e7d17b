"""What to tell the owner of a show that a board cannot hold or play."""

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
