"""LEDs drawn in a terminal, or as plain text anywhere else."""

from rich.color import Color
from rich.console import Console
from rich.style import Style
from rich.text import Text

from ledchain_tools.models.base import Colour
from ledchain_tools.views import Scene, as_seen, folded

_UNLIT = Style(color=Color.from_rgb(58, 58, 58))
_HUES = ".BGCRMYW"


def _letter(colour: Colour) -> str:
    """The initial of the nearest primary or secondary colour; lower case when it is dim."""
    top = max(colour)
    if not top:
        return "."
    red, green, blue = (2 * part > top for part in colour)
    letter = _HUES[4 * red + 2 * green + blue]
    return letter if top > 127 else letter.lower()


def draw(scene: Scene, console: Console) -> Text:
    """Each chain under its title."""
    coloured = console.is_terminal and console.color_system and not console.no_color
    fit = (console.width - 1) // 2 if coloured else 64
    text = Text(no_wrap=True)
    for title, picture in scene:
        text.append(f"{title}\n", "bold")
        for row in folded(picture, max(8, fit - fit % 8)):
            for colour in row:
                if not coloured:
                    text.append(_letter(colour))
                elif any(colour):
                    text.append("● ", Style(color=Color.from_rgb(*as_seen(colour))))
                else:
                    text.append("· ", _UNLIT)
            text.append("\n")
    return text
