"""CircuitPython's `board`, so that `board.GP2` names a pin on the host board too."""


def __getattr__(name: str) -> int:
    for prefix in ("GPIO", "GP", "IO", "D"):
        if name.startswith(prefix) and name[len(prefix) :].isdigit():
            return int(name[len(prefix) :])
    raise AttributeError(
        "no board.%s here: a CircuitPython script needs --board circuitpython" % name
    )
