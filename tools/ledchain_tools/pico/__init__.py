"""The emulated Pico: stock firmware on rp2040py, with every pin edge exact to one cycle."""

from ledchain_tools.pico.board import Pico

__all__ = ["Pico"]
