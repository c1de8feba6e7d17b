"""The pulse tables of single-wire pixels, in ns. docs/datasheets.md gives their sources."""

from typing import NamedTuple


class Table(NamedTuple):
    t0h: tuple[int, int]
    t0l: tuple[int, int]
    t1h: tuple[int, int]
    t1l: tuple[int, int]
    reset: int
    #: The shortest bit; 0 where the datasheet gives none.
    period: int = 0
    #: The usual order of the colours on the wire.
    order: str = "RGB"
    #: Whether each chip also listens, on BIN, to the input of the one before it.
    backup: bool = False


# WorldSemi's two common tables, which disagree on the low time of a 1.
_OF_2017 = Table((220, 380), (580, 1600), (580, 1600), (220, 420), 280_000)
_OF_2018 = Table((220, 380), (580, 1000), (580, 1000), (580, 1000), 280_000)

CHIPS = {
    # From each datasheet's "Sequence Time".
    "WS2818A": _OF_2017._replace(backup=True),
    "WS2818B": _OF_2018._replace(backup=True),
    # At second hand. Each is the strictest of the revisions named.
    "WS2812B": _OF_2018._replace(period=1250, order="GRB"),  # V5 to V7
    "WS2811": _OF_2018._replace(period=1250, reset=350_000),  # V1.4 to V2.5
    "WS2813": _OF_2018._replace(period=1250, order="GRB", backup=True),  # B-V6 and A-V7
    "WS2815": Table(  # WS2815B-V1, from its V2.2
        (220, 380), (900, 5000), (580, 840), (600, 5000), 280_000, 1250, "GRB", backup=True
    ),
    "SK6812": Table(  # 2015 to 2025
        (250, 400), (800, 1050), (650, 750), (450, 750), 200_000, 1200, "GRBW"
    ),
}

#: Earlier revisions, for which many senders were written. From their datasheets, but for the
#: WS2812B of 2017 and the WS2813 of 2016, which are at second hand.
EARLIER = {
    "WS2812B (2013)": Table((200, 500), (750, 1050), (750, 1050), (200, 500), 50_000, 1100),
    "WS2812B (2015)": Table((250, 550), (700, 1000), (650, 950), (300, 600), 50_000),
    "WS2812B (2017)": Table((220, 380), (750, 1600), (750, 1600), (220, 420), 300_000),
    "WS2811 (2011, 400 kHz)": Table((350, 650), (1850, 2150), (1050, 1350), (1150, 1450), 50_000),
    "WS2811 (2011, 800 kHz)": Table((175, 325), (925, 1075), (525, 675), (575, 725), 50_000),
    "WS2813 (2016)": Table((300, 450), (300, 100_000), (750, 1000), (300, 100_000), 300_000, 950),
    "WS2813 (V1.0 to V1.4)": _OF_2017,
    "WS2815 (2017)": _OF_2017,  # and the WS2815B's V1.0, of 2018
    "SK6812 (2015)": Table((150, 450), (750, 1050), (450, 750), (450, 750), 80_000),
}

_INSTEAD = 'use WS2818A(..., pixel_order="GRB")'
#: For the chips that are sold with tables that no one waveform meets.
WHICH_CLASS = {
    "WS2812B": f"The WS2812B class is for V5 to V7. For one of 2013 or 2015, {_INSTEAD}.",
    "WS2813": f"The WS2813 class is for B-V6 and A-V7. For V1.0 to V1.4, or a Mini, {_INSTEAD}.",
    "WS2815": f"The WS2815 class is for those from 2023. For one from before 2019, {_INSTEAD}.",
}
