"""The host board: unchanged board code on CPython, in virtual time."""

from ledchain_tools.host.board import HostBoard

__all__ = ["HostBoard"]
