"""Makes drivers a pixel controller for xLights, LedFx, FPP, Hyperion and their like."""

import sys

from ledchain._core import number, whole
from ledchain._live import WRAP, clock
from ledchain._live.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Literal, NoReturn

    from ledchain._live.decoder import Decoder
    from ledchain._seams import Bytes
    from ledchain._seams.live import Leds, NetworkSource, Source

_BUFFERS = bytes, bytearray, memoryview
_ANY = "0.0.0.0"
#: Each protocol's settings, besides those that all have.
_SETTINGS = {
    "ddp": ("port", "address", "senders"),
    "sacn": ("port", "address", "senders", "universe", "slots", "multicast"),
    "artnet": ("port", "address", "senders", "universe", "slots"),
    "adalight": (),
}
_MOST_READS = 16  # in one poll, so that it returns under any flood


def _checked_address(name: str, address: object) -> str:
    parts = address.split(".") if isinstance(address, str) else []
    if len(parts) != 4 or not all(part.isdigit() and int(part) < 256 for part in parts):
        raise ValueError("%s must be an IPv4 address like '192.168.1.20', not %r" % (name, address))
    return ".".join([str(int(part)) for part in parts])


def _checked_name(name: object) -> str:
    if not (isinstance(name, str) and 0 < len(name) <= 17 and all(" " <= c <= "~" for c in name)):
        raise ValueError("name must be 1 to 17 ASCII characters, not %r" % (name,))
    return name


def _open_decoder(protocol: str, frame: Frame, universe: "int | None", slots: int) -> "Decoder":
    if protocol == "ddp":
        from ledchain._live.ddp import Ddp

        return Ddp(frame)
    if protocol == "sacn":
        from ledchain._live.sacn import Sacn

        return Sacn(frame, universe, slots)
    if protocol == "artnet":
        from ledchain._live.artnet import ArtNet

        return ArtNet(frame, universe, slots)
    from ledchain._live.adalight import Adalight

    return Adalight(frame)


def _open_udp(address: str, port: int, groups: "Sequence[bytes]") -> "NetworkSource":
    try:
        if sys.implementation.name == "micropython":
            from ledchain._live import udp_mpy

            return udp_mpy.Source(address, port, groups)
        from ledchain._live import udp_cpy

        return udp_cpy.Source(address, port, groups)
    except ImportError as error:
        raise OSError("this board has no network (%s): use 'adalight', or feed()" % error)


def _open_usb() -> "Source":
    if sys.implementation.name == "micropython":
        from ledchain._live import usb_mpy

        return usb_mpy.Source()
    from ledchain._live import usb_cpy

    return usb_cpy.Source()


class Receiver:
    """Shows the frames that other software sends: `Receiver(strip, "ddp").run()`.

    These protocols have no authentication, so whoever can reach the port can set the LEDs.
    """

    def __init__(
        self,
        leds: "Leds | Sequence[Leds]",
        protocol: "Literal['ddp', 'sacn', 'artnet', 'adalight']" = "ddp",
        *,
        port: "int | None" = None,
        address: "str | None" = None,
        universe: "int | None" = None,
        slots: "int | None" = None,
        offset: int = 0,
        bpp: "int | Sequence[int]" = 3,
        senders: "str | list[str] | tuple[str, ...] | set[str] | None" = None,
        timeout: "float | Literal['auto'] | None" = "auto",
        multicast: bool = False,
        name: str = "ledchain",
    ) -> None:
        """`leds` is a driver, or a list of them that take the slots in turn.

        `universe` is the first, and each has `slots` slots. The LEDs start `offset` slots in, and
        a pixel is `bpp` slots unless a packet says; a list has a size for each driver, whatever
        packets say. Only the addresses in `senders` are heard. After `timeout` seconds of silence
        the LEDs go dark: "auto" is 2.5, or 10 for Art-Net. With None they hold.
        """
        if not isinstance(protocol, str) or protocol not in _SETTINGS:
            raise ValueError(
                "protocol is 'ddp', 'sacn', 'artnet' or 'adalight', not %r" % (protocol,)
            )
        given = {"port": port, "address": address, "senders": senders, "universe": universe}
        for setting, value in dict(given, slots=slots, multicast=multicast or None).items():
            if value is not None and setting not in _SETTINGS[protocol]:
                raise ValueError("%r has no %s setting" % (protocol, setting))
        self._frame = Frame(leds, offset, bpp, adapts="slots" not in _SETTINGS[protocol])
        if slots is None:
            slots = 510 if 3 in (bpp if isinstance(bpp, (list, tuple)) else [bpp]) else 512
        slots = whole("slots", slots, 1, 512)
        self._address = _checked_address("address", _ANY if address is None else address)
        self._senders = None
        if senders is not None:
            listed = senders if isinstance(senders, (list, tuple, set)) else [senders]
            self._senders = [_checked_address("a sender", each) for each in listed]
        self._name, self._multicast = _checked_name(name), bool(multicast)
        self._decoder = decoder = _open_decoder(protocol, self._frame, universe, slots)
        self._port = decoder.PORT if port is None else whole("port", port, 1, 65535)
        self._timeout_ms = decoder.SILENCE_MS if timeout == "auto" else None
        if timeout not in ("auto", None):
            self._timeout_ms = round(1000 * number("timeout", timeout, 0.1, 86400))
        self._clock = clock()
        self._source: Source | None = None
        self._network: NetworkSource | None = None
        self._idle = True

    @property
    def frames(self) -> int:
        """The frames that have been shown."""
        return self._frame.shown

    @property
    def dropped(self) -> int:
        """Packets that were lost, late or missing from a frame's end; serial frames cut short."""
        return self._decoder.dropped

    @property
    def bad(self) -> int:
        """Packets that were malformed, and runs of serial bytes that were no frame."""
        return self._decoder.bad

    @property
    def ignored(self) -> int:
        """Packets from a sender that is outranked or not allowed, or for something else."""
        return self._decoder.ignored

    @property
    def live(self) -> bool:
        """Whether the LEDs show a sender's frame."""
        return self._frame.lit

    def feed(self, data: "Bytes | None", sender: "str | None" = None) -> bool:
        """Take one datagram, or any piece of a serial stream. Returns whether a frame was shown.

        `sender` is the address that it came from. Pass None as `data` when nothing has come, so
        that silence is noticed.
        """
        frame = self._frame
        frame.now, shown = self._clock(), frame.shown
        if isinstance(data, _BUFFERS):
            self._take(data, len(data), sender)
        elif data is not None:
            raise TypeError("feed() takes bytes, a bytearray, a memoryview or None")
        if frame.heard != frame.now or self._decoder.ended:
            self._keep_time()
        return frame.shown != shown

    def poll(self) -> bool:
        """Take what has arrived, up to one frame, and return whether one was shown.

        It does not wait for data. The first call opens the socket or the serial line.
        """
        source = self._source or self._open()
        shown, reads = self._frame.shown, _MOST_READS
        while reads and self._frame.shown == shown and self._read(source):
            reads -= 1
        self._idle = reads == _MOST_READS and not self._frame.refreshes
        self._keep_time()
        for refresh in self._frame.refreshes:
            refresh()
        return self._frame.shown != shown

    def run(self) -> "NoReturn":
        """Show frames until Ctrl-C, and then `deinit()`."""
        with self:
            while True:
                self.poll()
                if self._idle and self._source:
                    self._source.wait()

    async def serve(self) -> "NoReturn":
        """Show frames while other tasks run, until cancelled, and then `deinit()`."""
        import asyncio

        with self:
            while True:
                self.poll()
                await asyncio.sleep(0.001 if self._idle else 0)

    def deinit(self) -> None:
        """Close the socket or give back Ctrl-C, and darken the LEDs unless they are to hold.

        The drivers stay open, and a later `poll()` starts again.
        """
        source, self._source, self._network = self._source, None, None
        if source:
            source.close()
        if self._timeout_ms:
            self._frame.darken()

    def __enter__(self) -> "Receiver":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _open(self) -> "Source":
        source: Source
        if self._port:
            groups = self._decoder.groups() if self._multicast else []
            source = self._network = _open_udp(self._address, self._port, groups)
        else:
            source = _open_usb()
        self._source = source
        return source

    def _read(self, source: "Source") -> bool:
        self._frame.now = self._clock()
        size = source.receive()
        if size < 0:
            return False
        self._decoder.asked = 0
        self._take(source.data, size, source.sender)
        if self._decoder.asked and self._network:
            self._answer(self._network)
        return True

    def _answer(self, network: "NetworkSource") -> None:
        for reply in self._decoder.replies(self._name, network.own_address(), self._port):
            network.reply(reply)

    def _take(self, data: "Bytes", size: int, sender: "str | None") -> None:
        if self._senders is None or sender in self._senders:
            self._decoder.take(data, size, sender)
        else:
            self._decoder.ignored += 1

    def _keep_time(self) -> None:
        frame, decoder = self._frame, self._decoder
        decoder.rest()
        limit = self._timeout_ms
        if frame.lit and limit and (decoder.ended or frame.now - frame.heard & WRAP >= limit):
            frame.darken()
        decoder.ended = False
