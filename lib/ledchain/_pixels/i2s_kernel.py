"""A frame's last step on its way to I2S."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Target


def to_words(words: "Target", frame: bytearray, codes: bytes) -> None:
    """Each byte into a little-endian word. `codes` has the byte for each value of two bits."""
    at = 0
    for byte in frame:
        words[at + 3] = codes[byte >> 6]
        words[at + 2] = codes[byte >> 4 & 3]
        words[at + 1] = codes[byte >> 2 & 3]
        words[at] = codes[byte & 3]
        at += 4
