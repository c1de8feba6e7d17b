"""A Receiver's cost, in emulated time on an RP2040. Exits with 1 on a missed goal."""

import sys
from collections.abc import Iterator

from measuring import define, milliseconds, ms, on_each_runtime

from ledchain_tools.pico import Pico

PIXELS = 600
# For each protocol: the goal, a full packet's header, its size, and its sequence number's place.
PACKETS = {
    "ddp": (0.6, b"\x40\x01\x0b\x01\0\0\0\0\x05\xa0", 1450, 1),
    "sacn": (
        0.5,
        b"\0\x10\0\0ASC-E1.17\0\0\0\x72\x6e\0\0\0\x04".ljust(40, b"c")
        + b"\0\0\0\x02".ljust(68, b"\0")
        + b"\x64\0\0\0\0\0\x01\x72\x0b\x02\xa1\0\0\0\x01\x02\x01\0",
        638,
        111,
    ),
    "artnet": (0.5, b"Art-Net\0\0\x50\0\x0e\x01\0\0\0\x02\0", 530, 12),
}
# The strip is a real one but for `show()`, which the goals leave out.
OPEN = f"""
from ledchain import WS2818A
strip = WS2818A(0, {PIXELS})
class Unsent:
    bpp, auto_write, load = 3, False, strip.load
    def __len__(self): return {PIXELS}
    def show(self): pass
"""
HEAP = """
gc.collect()
gc.disable()
before = gc.mem_alloc()
{}
after = gc.mem_alloc()
gc.enable()
print(after - before)
"""
PUSH = b"\x41" + bytes(9)
SERIAL_PIXELS = 100

Result = tuple[str, str, bool | None]  # what, the figure, and whether its goal is met


def packets(board: Pico) -> Iterator[Result]:
    """The frame before is ended, untimed, so that each packet is the first of its frame."""
    board.run(OPEN + define("heap", HEAP.format("it.feed(packet)")))
    ram = board.run(
        "before = used()\nfrom ledchain import Receiver\n"
        "receiver = Receiver(strip)\nprint(used() - before)"
    )
    yield f"RAM for DDP and {PIXELS} pixels", f"{int(ram) / 1000:.1f} KB", None
    for protocol, (goal, header, size, sequence) in PACKETS.items():
        board.run(
            f"packet = bytearray({header!r} + bytes({size - len(header)}))\n"
            f"receiver = Receiver(Unsent(), {protocol!r})\nreceiver.feed(packet)"
        )
        rest = f"packet[{sequence}] += 1\nit._decoder._finish()"
        time = milliseconds(board, "receiver", "it.feed(packet)", rest)
        heap = int(board.run("rest(receiver)\nheap(receiver)"))
        assert board.run("print(receiver.frames, receiver.bad, receiver.ignored)") == "3 0 0\n"
        met = time <= goal and not heap if board.runtime == "micropython" else None
        yield f"{protocol}, a full packet", f"{ms(time)}, {heap} bytes", met
        if protocol == "ddp":
            time = milliseconds(board, "receiver", f"it.feed({PUSH!r})", "it.feed(packet)")
            heap = int(board.run(f"receiver.feed(packet)\npacket = {PUSH!r}\nheap(receiver)"))
            yield f"a push, and loading {PIXELS} pixels", f"{ms(time)}, {heap} bytes", None
    board.run(
        f"packet = {_adalight(PIXELS)!r} + bytes({3 * PIXELS})\n"
        "receiver = Receiver(Unsent(), 'adalight')"
    )
    time = milliseconds(board, "receiver", "it.feed(packet)")
    heap = int(board.run("heap(receiver)"))
    yield f"adalight, {PIXELS} pixels in one piece", f"{ms(time)}, {heap} bytes", None


def _adalight(pixels: int) -> bytes:
    high, low = divmod(pixels - 1, 256)
    return b"Ada" + bytes((high, low, high ^ low ^ 0x55))


def idle(board: Pico) -> Iterator[Result]:
    """The Pico W's own socket, which nothing can reach here."""
    if board.runtime != "micropython":
        return
    board.run("receiver = Receiver(strip, address='127.0.0.1')\nreceiver.poll()")
    time = milliseconds(board, "receiver", "it.poll()")
    heap = board.run(define("heap", HEAP.format("it.poll()")) + "heap(receiver)\nreceiver.deinit()")
    yield "poll() with nothing waiting", f"{ms(time)}, {int(heap)} bytes", None


def serial(board: Pico) -> Iterator[Result]:
    """Frames that come over USB as fast as the board takes them."""
    if board.runtime != "micropython":
        return
    board.start(
        f"with Receiver(WS2818A(1, {SERIAL_PIXELS}), 'adalight') as it:\n"
        "    while not it.poll(): pass\n"
        "    start = now()\n"
        "    while not it.poll(): pass\n"
        "    print(now() - start)"
    )
    board.sleep(0.1)
    frame = _adalight(SERIAL_PIXELS) + bytes(3 * SERIAL_PIXELS)
    board.chip.unsent += 2 * frame
    yield "adalight over USB", f"{len(frame) * 1e3 / int(board.finish()):.1f} kB/s", None


if __name__ == "__main__":
    sys.exit(not on_each_runtime("Receiver", packets, idle, serial))
