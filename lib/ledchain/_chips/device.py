"""What every driver has: indexing, waiting, and owning its pins."""

if False:
    from collections.abc import Callable
    from typing import Any, TypeVar

    Held = TypeVar("Held")
    Self = TypeVar("Self", bound="Device")

#: The emulator sets this, to wire its chip models from a script's own constructor calls.
watch: "Callable[[dict[str, Any], dict[str, Any]], None] | None" = None

# Also keeps each driver's buffers and DMA channels from the garbage collector.
_open: "list[Device]" = []


class Device:
    """A subclass supplies `show`, `_get`, `_checked`, `_put` and `_darken`, and sets `_n`.

    A driver gets its pins and its link from `start` in opening.py.
    """

    auto_write = False
    #: The transport in use.
    transport: str
    show: "Any"
    _get: "Any"
    _checked: "Any"
    _put: "Any"
    _darken: "Any"
    _link: "Any" = None
    _n = 0
    _held: "Any" = ()
    _pins: "Any" = ()

    def _hold(self, resource: "Held") -> "Held":
        """Have something closed when this driver is."""
        self._held.append(resource)
        return resource

    def _release(self) -> None:
        self._link = None
        if self in _open:
            _open.remove(self)
        while self._held:
            self._held.pop().close()

    def _live(self) -> "Any":
        if self._link is None:
            raise ValueError("released by deinit(), or by a newer object on the same pins")
        return self._link

    def _changed(self) -> None:
        if self.auto_write:
            self.show()

    def _index(self, index: "Any") -> int:
        if not isinstance(index, int):
            raise TypeError("an index is a whole number or a slice, not %r" % (index,))
        if not -self._n <= index < self._n:
            raise IndexError("index %d is outside 0 to %d" % (index, self._n - 1))
        return index % self._n

    def __len__(self) -> int:
        return self._n

    def __getitem__(self, index: "int | slice") -> "Any":
        if isinstance(index, slice):
            return [self._get(at) for at in range(self._n)[index]]
        return self._get(self._index(index))

    def __setitem__(self, index: "int | slice", value: "Any") -> None:
        if isinstance(index, slice):
            places = range(self._n)[index]
            values = [self._checked(each) for each in value]
            if len(values) != len(places):
                raise ValueError("that slice takes %d values, not %d" % (len(places), len(values)))
            for at, each in zip(places, values):
                self._put(at, each)
        else:
            self._put(self._index(index), self._checked(value))
        self._changed()

    def write(self) -> None:
        """The same as `show`."""
        self.show()

    @property
    def busy(self) -> bool:
        """Whether a frame is still on its way to the LEDs."""
        return self._link is not None and self._link.busy()

    def wait(self) -> None:
        """Return once the LEDs show the last frame."""
        while self._link is not None and self._link.busy():
            pass

    async def show_async(self) -> None:
        """Show a frame, and let other tasks run until the LEDs have it."""
        import asyncio

        while self.busy:
            await asyncio.sleep(0)
        self.show()
        await asyncio.sleep(0)
        while self.busy:
            await asyncio.sleep(0)

    def deinit(self) -> None:
        """Turn the LEDs off, and give back the pins and all other hardware."""
        if self._link is not None:
            try:
                self._darken()
                self.wait()
            finally:
                self._release()

    def __enter__(self: "Self") -> "Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
