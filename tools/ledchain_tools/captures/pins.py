"""Which channel of a capture is which pin of the chip."""

import re
from collections.abc import Sequence
from typing import Any

from ledchain_tools.captures.base import Probe, plain
from ledchain_tools.captures.families import Family
from ledchain_tools.errors import InputError

_MOST_LISTED = 64
_OUTPUTS = {"out", "dout", "sdo"}  # DATA_OUT is not the chain's input


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.lower())


def _listing(channels: Sequence[str]) -> str:
    more = ", ..." * (len(channels) > _MOST_LISTED)
    return f"The channels are: {', '.join(channels[:_MOST_LISTED])}{more}"


def _named(name: str, channels: Sequence[str]) -> int:
    """By its name in any case, or by a word that no other has: GP2 for GP2_clock."""
    for found in (
        [n for n, channel in enumerate(channels) if channel == name],
        [n for n, channel in enumerate(channels) if channel.lower() == name.lower()],
        [n for n, channel in enumerate(channels) if name.lower() in _words(channel)],
    ):
        if len(found) == 1:
            return found[0]
    raise InputError(f"no one channel is called '{name}'. {_listing(channels)}")


def _guess(usual: Sequence[str], free: dict[int, list[str]]) -> int | None:
    """A whole name beats a word within one. Two equally good channels are no answer."""
    whole = [[n for n, words in free.items() if "".join(words) == name] for name in usual]
    within = [[n for n, words in free.items() if name in words] for name in usual]
    found = next(filter(None, whole + within), [])
    return found[0] if len(found) == 1 else None


def _given(family: Family[Any], options: Sequence[str], channels: Sequence[str]) -> dict[str, int]:
    wired: dict[str, int] = {}
    for option in map(plain, options):
        role, _, name = (part.strip() for part in option.partition("="))
        role = role.lower()
        if role not in family.roles or not name:
            roles = ", ".join(family.roles)
            raise InputError(f"--pin takes ROLE=CHANNEL, not '{option}'; the roles are {roles}")
        channel = _named(name, channels)
        if role in wired or channel in wired.values():
            raise InputError(f"--pin {option} repeats a role or a channel")
        wired[role] = channel
    return wired


def assign(
    family: Family[Any], options: Sequence[str], channels: Sequence[str]
) -> dict[str, Probe]:
    """The roles in `options` (each ROLE=CHANNEL), and the others that channel names give away."""
    wired = _given(family, options, channels)
    settled = {role for group in family.needs if set(group) & set(wired) for role in group}
    for role, usual in family.roles.items():
        if role not in wired and role not in settled:
            names = enumerate(map(_words, channels))
            free = {n: w for n, w in names if n not in wired.values() and not _OUTPUTS & set(w)}
            if (channel := _guess((role, *usual), free)) is not None:
                wired[role] = channel
    missing = [group[0] for group in family.needs if not set(group) & set(wired)]
    if len(channels) == len(missing) == len(family.needs) == 1:
        wired[missing.pop()] = 0
    if missing:
        raise InputError(
            f"cannot tell which channel is {' or '.join(missing)}: add "
            f"{' '.join(f'--pin {role}=NAME' for role in missing)}. {_listing(channels)}"
        )
    return {role: Probe(wired[role], family.rest[role]) for role in family.roles if role in wired}
