"""A board's `asyncio`: one loop, in virtual time, which takes tasks before it runs."""

import asyncio
import selectors
from collections.abc import Awaitable
from contextlib import suppress
from typing import Any

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip import clock
from ledchain_tools.host.module_view import ModuleView

_IDLE_SECONDS = 0.01
_WATCHFUL_SECONDS = 0.001


class VirtualSelector(selectors.DefaultSelector):
    """An idle asyncio loop waits here, so this is where it passes virtual time."""

    def select(self, timeout: float | None = None) -> Any:
        seconds = _IDLE_SECONDS if timeout is None else timeout
        if current().timers or current().watchers:  # their callbacks may wake a task
            seconds = min(seconds, _WATCHFUL_SECONDS)
        clock.sleep(seconds)
        return super().select(0)


class ThreadSafeFlag(asyncio.Event):
    async def wait(self) -> Any:
        await super().wait()
        self.clear()


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self) -> None:
        super().__init__(VirtualSelector())
        self.tasks: set[asyncio.Task[Any]] = set()
        self.awaited: asyncio.Future[Any] | None = None

    def create_task(self, coro: Any, **options: Any) -> "asyncio.Task[Any]":
        task = super().create_task(coro, **options)
        self.tasks.add(task)
        task.add_done_callback(self._on_done)
        return task

    def run_until_complete(self, future: Any) -> Any:
        self.awaited = asyncio.ensure_future(future, loop=self)
        return super().run_until_complete(self.awaited)

    def close(self) -> None:
        """A board's loop can always be run again."""

    def abandon(self) -> None:
        """Drop the tasks where they stand."""
        self.set_exception_handler(lambda loop, context: None)
        for task in self.tasks:
            with suppress(BaseException):
                task.get_coro().close()
        with suppress(RuntimeError):  # the script is still inside it
            super().close()

    def default_exception_handler(self, context: dict[str, Any]) -> None:
        if isinstance(error := context.get("exception"), Exception):
            print(f"Task exception wasn't retrieved: {error!r}")
            current().on_error(error)

    def _on_done(self, task: "asyncio.Task[Any]") -> None:
        self.tasks.discard(task)
        if task is not self.awaited:
            self.call_soon(self._report, task)  # by then, whoever awaits it has its error

    def _report(self, task: "asyncio.Task[Any]") -> None:
        """A board reports at once; CPython would wait until the task is collected."""
        if task._log_traceback:
            self.call_exception_handler({"exception": task.exception(), "future": task})


class Tasks:
    def __init__(self) -> None:
        self._loop: _Loop | None = None
        self._dropped: list[_Loop] = []
        self.module = ModuleView(
            asyncio,
            run=lambda main: self._get_loop().run_until_complete(main),
            create_task=lambda work: asyncio.ensure_future(work, loop=self._get_loop()),
            gather=self._gather,
            get_event_loop=self._get_loop,
            new_event_loop=self._new_loop,
            sleep_ms=lambda ms: asyncio.sleep(ms / 1000),
            wait_for_ms=lambda work, ms: asyncio.wait_for(work, ms / 1000),
            ThreadSafeFlag=ThreadSafeFlag,
        )

    @property
    def unfinished(self) -> bool:
        return bool(self._loop and any(not task.done() for task in self._loop.tasks))

    def finish(self) -> None:
        """Run the loop for as long as it has tasks."""
        while self._loop and self.unfinished:
            self._loop.run_until_complete(asyncio.wait(set(self._loop.tasks)))

    def abandon(self) -> None:
        self._drop_loop()
        while self._dropped:
            self._dropped.pop().abandon()

    def _get_loop(self) -> Any:
        with suppress(RuntimeError):
            return asyncio.get_running_loop()
        self._loop = self._loop or _Loop()
        return self._loop

    def _new_loop(self) -> Any:
        self._drop_loop()
        return self._get_loop()

    def _drop_loop(self) -> None:
        if self._loop:
            self._dropped.append(self._loop)
            self._loop = None

    async def _gather(self, *work: Awaitable[Any], return_exceptions: bool = False) -> list[Any]:
        """A coroutine, as on a board, so that it can be called before the loop runs."""
        return await asyncio.gather(*work, return_exceptions=return_exceptions)
