"""Threads that take turns in virtual time, and `_thread` on top of them."""

import _thread
from collections.abc import Callable, Mapping
from typing import Any

from greenlet import GreenletExit, getcurrent, greenlet

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.host.module_view import ModuleView

_LOCK_POLL_NS = 50e3


def refuse_time(ns: float) -> None:
    """For `Mcu.pause`: stops code that is being unwound from reaching the pins."""
    raise GreenletExit


class Thread:
    """It is one of the board's timers, which runs its code until that next needs time to pass."""

    def __init__(self, mcu: Mcu, work: Callable[[], object]) -> None:
        self._mcu = mcu
        self._greenlet = greenlet(work)
        self.due = mcu.now
        mcu.timers.append(self)

    @property
    def alive(self) -> bool:
        return not self._greenlet.dead

    def fire(self) -> None:
        self._enter(self._pause, self._greenlet.switch)

    def throw(self, error: BaseException) -> None:
        self._enter(self._pause, lambda: self._greenlet.throw(error))

    def kill(self) -> None:
        self._enter(refuse_time, self._greenlet.throw)

    def _enter(self, pause: Callable[[float], None], switch: Callable[[], object]) -> None:
        self._greenlet.parent = getcurrent()
        self._mcu.pause = pause
        try:
            switch()
        finally:
            self._mcu.pause = None
            if not self.alive and self in self._mcu.timers:
                self._mcu.timers.remove(self)

    def _pause(self, ns: float) -> None:
        self.due = self._mcu.now + ns
        assert self._greenlet.parent is not None
        self._greenlet.parent.switch()


class _Lock:
    """Waiters get it in turn, or a thread that takes it again at once would starve them."""

    def __init__(self) -> None:
        self._queue: list[object] = []  # the holder is first

    def acquire(self, waitflag: bool = True, timeout: float = -1) -> bool:
        if self._queue and not waitflag:
            return False
        self._queue.append(ticket := object())
        try:
            while self._queue[0] is not ticket:
                current().spend(_LOCK_POLL_NS)
        except BaseException:
            self._queue.remove(ticket)
            raise
        return True

    __enter__ = acquire

    def release(self) -> None:
        if not self._queue:
            raise RuntimeError("release unlocked lock")
        del self._queue[0]

    def __exit__(self, *exception: object) -> None:
        self.release()

    def locked(self) -> bool:
        return bool(self._queue)


class _SecondThread(Thread):
    """One that the script has started."""


def _start_new_thread(
    function: Callable[..., object], args: tuple[Any, ...], kwargs: Mapping[str, Any] | None = None
) -> int:
    mcu = called()
    if mcu.blocks and any(isinstance(each, _SecondThread) for each in mcu.timers):
        raise OSError("core1 in use")  # an RP2 has one thread to a core

    def work() -> None:
        try:
            function(*args, **(kwargs or {}))
        except SystemExit:
            pass
        except Exception as error:
            if mcu.pause is not refuse_time:
                print(f"Unhandled exception in thread started by {function}: {error!r}")
                mcu.on_error(error)

    return id(_SecondThread(mcu, work)._greenlet)


def thread_module() -> ModuleView:
    return ModuleView(
        _thread,
        start_new_thread=_start_new_thread,
        allocate_lock=_Lock,
        LockType=_Lock,
        get_ident=lambda: id(getcurrent()),
        stack_size=lambda size=0: 0,
    )
