"""i2s_kernel.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython


@micropython.viper
def to_words(words: ptr32, frame, codes: ptr8):
    source = ptr8(frame)
    for at in range(int(len(frame))):
        byte = source[at]
        high = codes[byte >> 6] << 8 | codes[byte >> 4 & 3]
        words[at] = high << 16 | codes[byte >> 2 & 3] << 8 | codes[byte & 3]
