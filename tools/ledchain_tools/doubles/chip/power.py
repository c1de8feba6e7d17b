"""Sleeping and restarting."""

from ledchain_tools.doubles import called

PWRON_RESET, WDT_RESET, DEEPSLEEP_RESET = 1, 3, 4
_SLEEPING_HZ = 12_000_000  # the RP2 runs PIO and DMA from its crystal then
_LOOK_NS = 1e6


class Reset(BaseException):
    """The board restarts, after `dark_ns` with its pins floating. With None it stays off."""

    def __init__(self, cause: int, dark_ns: "float | None" = 0.0) -> None:
        super().__init__()
        self.cause, self.dark_ns = cause, dark_ns


def restart(call: str, cause: int = WDT_RESET, dark_ns: "float | None" = 0.0) -> None:
    called().on_upset(call)
    raise Reset(cause, dark_ns)


def doze(call: str, ns: "float | None") -> None:
    """Sleep with the clock slowed, until the time is up or a button's interrupt comes."""
    board = called()
    board.on_upset(call)
    end = float("inf") if ns is None else board.elapsed + ns
    awake_hz, held = board.hz, board.held & set(board.watchers)
    board.hz = _SLEEPING_HZ
    try:
        while board.elapsed < end and board.held & set(board.watchers) == held:
            left = end - board.elapsed
            board.sleep(min(left, _LOOK_NS) if board.watchers or ns is None else left)
    finally:
        board.hz = awake_hz


def reset_cause() -> int:
    cause: int = called(hardware=False).state.get("reset_cause", PWRON_RESET)
    return cause
