"""Which channel of a capture is which pin of the chip."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any

from ledchain_tools.captures.base import Capture, Probe, plain
from ledchain_tools.captures.families import Family
from ledchain_tools.captures.signals import pulsing
from ledchain_tools.errors import InputError
from ledchain_tools.models.modules import Hub75

_MOST_LISTED = 64
_OUTPUTS = {"out", "dout", "sdo"}  # DATA_OUT is not the chain's input

_COLOUR_LINE = re.compile(r"[rgb]\d")
_RANGE = re.compile(r"(\D*)(\d{1,2}) ?- ?(?:\1)?(\d{1,2})")
#: The roles that each list for --pin gives.
_LISTS = {
    "address": [f"address{n}" for n in range(8)],
    "rows": [f"row{n}" for n in range(24)],
    "rgb": list(Hub75.lines),
}
# The ways in which the lines of a list are usually named.
_ROW_NAMES = {
    "address": ("address{n}", "addr{n}", "{letter}", "addr{letter}", "row{letter}"),
    "rows": ("row{n}", "row{from_one}"),
}
_COLOUR_NAMES = ("{c}{half}", "{c}{from_one}", "d{c}{from_one}", "{c}d{from_one}", "rgb{n}")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.lower())


def _meaning(name: str) -> list[str]:
    """Its words, without the pin number that the emulator puts first."""
    return _words(re.sub(r"^GP\d+_", "", name))


def _listing(channels: Sequence[str]) -> str:
    more = ", ..." * (len(channels) > _MOST_LISTED)
    return f"The channels are: {', '.join(channels[:_MOST_LISTED])}{more}"


def _named(name: str, capture: Capture) -> int:
    """By its name or scoped name in any case, or by a part that no other has: GP2 for GP2_clock."""
    channels, wanted = capture.channels, name.lower()
    known = [*capture.aliases.items(), *((each, n) for n, each in enumerate(channels))]
    for found in (
        {n for each, n in known if each == name},
        {n for each, n in known if each.lower() == wanted},
        {n for each, n in known if each.lower().endswith(f".{wanted.replace('/', '.')}")},
        {n for n, each in enumerate(channels) if wanted in _words(each)},
        {n for n, each in enumerate(channels) if each.lower() in (f"d{wanted}", f"ch{wanted}")},
        {
            n
            for n, each in enumerate(channels)
            if {f"gp{wanted}", f"gpio{wanted}"} & {*_words(each)}
        },
    ):
        if len(found) == 1:
            return found.pop()
    raise InputError(f"no one channel is called '{name}'. {_listing(channels)}")


def _guess(usual: Sequence[str], free: dict[int, list[str]]) -> int | None:
    """A whole name beats a word within one. Two equally good channels are no answer."""
    whole = [[n for n, words in free.items() if "".join(words) == name] for name in usual]
    within = [[n for n, words in free.items() if name in words] for name in usual]
    found = next(filter(None, whole + within), [])
    return found[0] if len(found) == 1 else None


def spelled_out(family: Family[Any], options: Sequence[str]) -> list[str]:
    """Without boards' names, and ranges such as 6-9. A role that is given beats a board's."""
    boards = [family.boards[name] for each in options if (name := each.lower()) in family.boards]
    own = [each for each in options if each.lower() not in family.boards]
    roles = set(map(role_of, own))
    spelled = []
    for option in [each for board in boards for each in board if role_of(each) not in roles] + own:
        role, _, names = option.partition("=")
        if role_of(option) in family.lists and names:
            spelled.append(f"{role}={','.join(map(_listed, names.split(',')))}")
        else:
            spelled.append(option)
    return spelled


def missing_roles(family: Family[Any], options: Sequence[str]) -> list[str]:
    given = {_LISTS.get(role, [role])[0] for role in map(role_of, options)}
    return [group[0] for group in family.needs if not given & set(group)]


def role_of(option: str) -> str:
    return option.partition("=")[0].strip().lower()


def asking_for(roles: Sequence[str], placeholder: str) -> str:
    """The options that would give these roles. The first of a list stands for all of it."""
    lists = {roles[0]: f"{name}={placeholder},{placeholder},..." for name, roles in _LISTS.items()}
    return " ".join("--pin " + lists.get(role, f"{role}={placeholder}") for role in roles)


def _listed(name: str) -> str:
    if not (ends := _RANGE.fullmatch(name.strip())):
        return name
    first, last = int(ends[2]), int(ends[3])
    step = 1 if first <= last else -1
    return ",".join(f"{ends[1]}{n}" for n in range(first, last + step, step))


def _given(family: Family[Any], options: Sequence[str], capture: Capture) -> dict[str, int]:
    wired: dict[str, int] = {}
    roles = [*family.roles, *family.lists]
    for option in map(plain, spelled_out(family, options)):
        role, _, name = (part.strip() for part in option.partition("="))
        role = role.lower()
        if role not in roles or not name:
            listed = ", ".join(roles)
            listed += f"; or it takes a board: {', '.join(family.boards)}" * bool(family.boards)
            raise InputError(f"--pin takes ROLE=CHANNEL, not '{option}'; the roles are {listed}")
        for each, channel_name in _spread(role, name).items():
            channel = _named(channel_name, capture)
            if each in wired or channel in wired.values():
                raise InputError(f"--pin {option} repeats a role or a channel")
            wired[each] = channel
    if "address0" in wired and "row0" in wired:
        raise InputError("--pin takes address or rows, not both")
    return wired


def _spread(role: str, name: str) -> dict[str, str]:
    """The channel name for each role that one option gives."""
    if role not in _LISTS:
        return {role: name}
    roles, names = _LISTS[role], [part.strip() for part in name.split(",")]
    if len(names) > len(roles):
        raise InputError(f"--pin {role} takes up to {len(roles)} channels, not {len(names)}")
    return dict(zip(roles, names, strict=False))


def _guess_colours(free: dict[int, list[str]]) -> dict[str, int]:
    """Some call the halves of a module 1 and 2, and some 0 and 1."""
    named = {"".join(words): channel for channel, words in free.items()}
    found = []
    for pattern in _COLOUR_NAMES:
        names = {
            role: pattern.format(c=role[0], half=n // 3, from_one=role[1], n=n)
            for n, role in enumerate(_LISTS["rgb"])
        }
        found.append({role: named[name] for role, name in names.items() if name in named})
    return max(found, key=lambda wired: (len(wired), "r1" in wired))


def _guess_rows(family: Family[Any], free: dict[int, list[str]]) -> dict[str, int]:
    """Channels that count up, as A, B, C, D or row0, row1 do."""
    named = {"".join(words): channel for channel, words in free.items()}
    for kind in family.lists:
        roles, most = _LISTS[kind], len(_LISTS[kind])
        for pattern in _ROW_NAMES.get(kind, ()):
            names = (pattern.format(n=n, from_one=n + 1, letter=chr(97 + n)) for n in range(most))
            found = [named[name] for name in takewhile(named.__contains__, names)]
            if len(found) > ("letter" in pattern):  # an A alone could be anything
                return dict(zip(roles, found, strict=False))
    return {}


def other_data(probes: Mapping[str, Probe], channels: Sequence[str]) -> list[str]:
    """When the data is one colour of a panel, the channels of its other colours."""
    lines = [n for n, name in enumerate(channels) if _COLOUR_LINE.fullmatch(name.lower())]
    if "data" not in probes or probes["data"].channel not in lines:
        return []
    taken = {probe.channel for probe in probes.values()}
    return [channels[n] for n in lines if n not in taken]


def assign(
    family: Family[Any], options: Sequence[str], capture: Capture, *, scanned: bool = True
) -> dict[str, Probe]:
    """The roles in `options` (each ROLE=CHANNEL), and the others that the channels give away."""
    wired = _given(family, options, capture)

    def free() -> dict[int, list[str]]:
        names = ((n, _meaning(name)) for n, name in capture.short_names().items())
        return {n: w for n, w in names if n not in wired.values() and not _OUTPUTS & set(w)}

    if "rgb" in family.lists and not set(wired) & set(_LISTS["rgb"]):
        wired |= _guess_colours(free())
    settled = {role for group in family.needs if set(group) & set(wired) for role in group}
    for role, usual in family.roles.items():
        if role not in {*wired, *settled} and (found := _guess((role, *usual), free())) is not None:
            wired[role] = found
    if scanned and set(wired) <= set(family.roles):
        wired |= _guess_rows(family, free())
    missing = [group[0] for group in family.needs if not set(group) & set(wired)]
    if len(missing) == len(family.needs) == 1:
        only = [0] if len(capture.channels) == 1 else pulsing(capture)
        if len(only) == 1:
            wired[missing.pop()] = only[0]
    if missing:
        raise InputError(
            f"cannot tell which channel is {' or '.join(missing)}: add "
            f"{asking_for(missing, 'NAME')}. {_listing(capture.channels)}"
        )
    rest = {role: int(role.startswith("row")) for role in wired} | dict(family.rest)
    in_order = dict.fromkeys([*family.roles, *wired])
    return {role: Probe(wired[role], rest[role]) for role in in_order if role in wired}
