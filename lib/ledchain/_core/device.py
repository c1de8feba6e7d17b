"""What every driver has: indexing, waiting, and owning its pins."""

from ledchain._core import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any, TypeVar, overload

    from ledchain._seams import Closable, Colour, Facts, Gpio, Link, Place, Roles, Whole

    Held = TypeVar("Held", bound=Closable)
    Opened = TypeVar("Opened", bound=Link)
    Self = TypeVar("Self", bound="Device")

#: The emulator sets this, to wire its chip models from a script's own constructor calls.
watch: "Callable[[Facts, Roles], None] | None" = None

#: Each driver that holds pins. This also keeps its buffers and DMA from the garbage collector.
drivers: "list[Device]" = []


def live(link: "Opened | None") -> "Opened":
    """A driver's link, for as long as it has one."""
    if link is None:
        raise ValueError("released by deinit(), or by a newer object on the same pins")
    return link


class Device:
    """A subclass supplies `show`, `_get`, `_checked` and `_put`, and calls `_open_on_pins`."""

    #: The transport in use: "pio", "spi", "rmt", "i2s" or "bitbang".
    transport: str
    #: When false, `show()` returns only once the LEDs have the frame.
    background = True

    _link: "Link | None" = None
    _pins: "Sequence[Gpio]" = ()

    def __init__(self, n: int) -> None:
        self._n = n
        self._gate = bytearray(1)  # `auto_write`, where the kernels can read it
        self._to_close: list[Closable] = []

    def __len__(self) -> int:
        return self._n

    def __getitem__(self, index: "Any") -> "Any":
        if isinstance(index, slice):
            return [self._get(at) for at in range(self._n)[index]]
        return self._get(self._checked_index(index))

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
            self._put_slice(range(self._n)[index], plain(value))
        else:
            self._put(self._checked_index(index), self._checked(value))
        self._auto_show()

    @property
    def auto_write(self) -> bool:
        """When true, each change is shown at once."""
        return self._gate[0] == 1

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._gate[0] = bool(value)

    def write(self) -> None:
        """The same as `show`."""
        self.show()

    @property
    def busy(self) -> bool:
        """Whether a frame is still on its way to the LEDs."""
        return self._link is not None and self._link.busy()

    def wait(self) -> None:
        """Return once the LEDs show the last frame."""
        while self.busy:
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

    if TYPE_CHECKING:

        def show(self) -> None:
            """Send a snapshot to the LEDs."""

        def _get(self, index: int) -> "Any": ...
        def _checked(self, value: object) -> "Any":
            """The value as `_put` takes it, or an error that says what is wrong with it."""

        def _put(self, index: int, value: "Any") -> None: ...

    def _darken(self) -> None:
        """Turn the LEDs off, where closing the link does not."""

    def _auto_show(self) -> None:
        if self._gate[0]:
            self.show()

    def _checked_index(self, index: object) -> int:
        if not isinstance(index, int) and not isinstance(index := plain(index), int):
            raise TypeError("an index is a whole number or a slice, not %r" % (index,))
        if not -self._n <= index < self._n:
            raise IndexError("index %d is outside 0 to %d" % (index, self._n - 1))
        return index % self._n

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        checked = [self._checked(each) for each in values]
        if len(checked) != len(places):
            raise ValueError("that slice takes %d values, not %d" % (len(places), len(checked)))
        for at, each in zip(places, checked):
            self._put(at, each)

    def _open_on_pins(
        self, facts: "Facts", roles: "Roles", pins: "list[Gpio]", open_link: "Callable[[], Link]"
    ) -> None:
        """Take `pins` from their last owners, and open the link, which `open_link` must `_hold`.

        `facts` and `roles` are for the emulator.
        """
        self._clear_pins(roles, pins)
        self._tell(facts)
        drivers.append(self)
        try:
            self._link = link = open_link()
        except BaseException:
            self._release()
            raise
        self.transport = link.name
        if watch:
            watch({"transport": link.name}, {})

    def _clear_pins(self, roles: "Roles", pins: "list[Gpio]") -> None:
        """Release the drivers that have these pins, and so the RAM that they scan from."""
        self._pins, self._roles = pins, roles
        for other in drivers[:]:
            if self._displaces(other):
                other.deinit()

    def _displaces(self, other: "Device") -> bool:
        return other._holds(self._pins)

    def _holds(self, pins: "Sequence[Gpio]") -> bool:
        return any(pin in self._pins for pin in pins)

    def _tell(self, facts: "Facts") -> None:
        if watch:
            watch(facts, self._roles)

    def _hold(self, resource: "Held") -> "Held":
        """Have something closed when this driver is."""
        self._to_close.append(resource)
        return resource

    def _release(self) -> None:
        self._link = None
        if self in drivers:
            drivers.remove(self)
        while self._to_close:
            self._to_close.pop().close()


if TYPE_CHECKING:

    class ColourDevice(Device):
        """A Device whose items are colours."""

        @overload
        def __getitem__(self, index: "Whole | Place") -> "tuple[int, ...]": ...
        @overload
        def __getitem__(self, index: slice) -> "list[tuple[int, ...]]": ...
        def __getitem__(self, index: object) -> object: ...
        @overload
        def __setitem__(self, index: "Whole | Place", value: "Colour") -> None: ...
        @overload
        def __setitem__(self, index: slice, value: "Colour | Iterable[Colour]") -> None: ...
        def __setitem__(self, index: object, value: object) -> None: ...

else:
    ColourDevice = Device
