"""Real senders, and discovery, on real sockets: unicast on 127.0.0.1. Multicast is a stand-in."""

import asyncio
import json
import socket
import sys
from types import SimpleNamespace

import pyartnet
import pytest
import sacn
from stupidArtnet import StupidArtnet

from helpers.packets import ART_POLL, Screen, ddp, ramp
from helpers.unix_board import MICROPYTHON
from ledchain import Receiver

HERE = "127.0.0.1"
PIXELS = 500
FRAMES = ramp(3 * PIXELS, 1), ramp(3 * PIXELS, 2)
DARK = bytes(3 * PIXELS)


class Listener:
    """A strip and its Receiver, on a board."""

    def __init__(self, board, port):
        self._board, self.port = board, port

    def open(self, protocol, pixels=PIXELS, **settings):
        settings.update(address=HERE, port=self.port)
        self._board.run(
            "from ledchain import WS2818A, Receiver\n"
            f"receiver = Receiver(WS2818A(0, {pixels}), {protocol!r}, **{settings!r})\n"
            "receiver.poll()"
        )

    def poll(self):
        """The picture, and the counters."""
        printed = self._board.run(
            "for _ in range(8): receiver.poll()\n"
            "print(receiver.frames, receiver.dropped, receiver.bad)"
        )
        picture = bytes(value for pixel in self._board.chain.pixels for value in pixel)
        return picture, *map(int, printed.split())


@pytest.fixture(params=("cpython", "unix"))
def listener(request, port, unix):
    board = unix("rp2040") if request.param == "unix" else request.getfixturevalue("leds")
    yield Listener(board, port)
    board.run("receiver.deinit()")


@pytest.fixture
def client():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as made:
        made.bind((HERE, 0))
        made.settimeout(5)
        yield made


def universes(frame, slots=510):
    return enumerate(frame[at : at + slots] for at in range(0, len(frame), slots))


@pytest.fixture
def ledfx():
    pytest.importorskip("ledfx_senders", reason="it needs Python 3.11")
    from ledfx_senders import artnet, ddp, encoders

    return SimpleNamespace(**vars(artnet) | vars(ddp) | vars(encoders))


def test_ledfx_ddp(listener, ledfx):
    listener.open("ddp")
    sender = ledfx.DDPSender(3 * PIXELS, destination=HERE, port=listener.port)
    for count, frame in enumerate(FRAMES, 1):
        sender.send(frame)
        assert listener.poll() == (frame, count, 0, 0)
    sender.close()


def test_ledfx_artnet(listener, ledfx):
    listener.open("artnet", universe=15, offset=4)
    sender = ledfx.ArtNetSender(
        **{"destination": HERE, "port": listener.port, "broadcast": False, "universe": 15},
        **{"packet_size": 510, "even_packet_size": False, "dmx_start_address": 5},
        **{"pixel_count": PIXELS, "pixels_per_device": 0, "pre_amble": b"", "post_amble": b""},
        **{"rgb_order": "RGB", "white_mode": "None"},
    )
    for count, frame in enumerate(FRAMES, 1):
        sender.send(frame)
        assert listener.poll() == (frame, count, 0, 0)
    sender.close(blackout=False)


def test_ledfx_adalight(ledfx):
    Receiver(screen := Screen(PIXELS), "adalight").feed(
        b"".join(ledfx.encode_adalight(frame, "RGB") for frame in FRAMES)
    )
    assert screen.shown == list(FRAMES)


def test_sacn(listener, monkeypatch):
    """Its thread is not started, and `flush` is not called, since that multicasts."""
    listener.open("sacn")
    monkeypatch.setattr("sacn.sending.sender_socket_udp.DEFAULT_PORT", listener.port)
    sender = sacn.sACNsender(bind_address=HERE, bind_port=0, universeDiscovery=False)
    for universe in (1, 2, 3):
        sender.activate_output(universe)
        sender[universe].multicast, sender[universe].destination = False, HERE
        sender[universe].per_address_priority = (100,) * 512
    for count, frame in enumerate(FRAMES, 1):
        for step, data in universes(frame):
            sender[1 + step].dmx_data = tuple(data)
        sender._sender_handler.on_periodic_callback(0)
        assert listener.poll() == (frame, count, 0, 0)
    for universe in (1, 2, 3):
        sender.deactivate_output(universe)
    assert listener.poll() == (DARK, 2, 0, 0)
    sender._sender_handler.socket._socket.close()


def test_stupidartnet_with_sync(listener):
    listener.open("artnet", 170)
    sender = StupidArtnet(HERE, 0, 510, source_address=(HERE, 0), artsync=True, port=listener.port)
    for count, frame in enumerate(FRAMES, 1):
        sender.send(bytearray(frame[:510]))
        assert listener.poll() == (frame[:510], count, 0, 0)
    sender.close()


@pytest.mark.parametrize(("protocol", "node"), [("artnet", "ArtNetNode"), ("sacn", "SacnNode")])
def test_pyartnet(listener, protocol, node):
    async def send():
        async with getattr(pyartnet, node).create(HERE, listener.port, source_ip=HERE) as sender:
            for step, data in universes(FRAMES[0], 512):
                universe = sender.add_universe(1 + step)
                universe.add_channel(1, len(data)).set_values(list(data))
                universe.send_data()

    listener.open(protocol, universe=1, slots=512)
    asyncio.run(send())
    assert listener.poll() == (FRAMES[0], 1, 0, 0)


def test_xlights_finds_it_by_ddp(listener, client):
    listener.open("ddp", 30, name='The "porch"')
    answers = []
    for to in (251, 250):
        client.sendto(ddp(flags=0x42, kind=0, to=to), (HERE, listener.port))
        listener.poll()
        reply = client.recv(2000)
        assert reply == ddp(reply[10:], flags=0x45, kind=0, to=to)
        answers.append(json.loads(reply[10:]))
    assert (answers[0]["status"]["man"], answers[0]["status"]["mod"]) == ("ledchain", 'The "porch"')
    assert answers[1]["config"] == {"ip": HERE, "ports": [{"port": "1", "ts": "0", "l": "30"}]}


def test_an_art_poll_has_a_reply_for_each_universe(listener, client):
    listener.open("artnet", 200, universe=0x1FF, name="Porch")
    client.sendto(ART_POLL, (HERE, listener.port))
    listener.poll()
    for index, place in enumerate([(1, 15, 15), (2, 0, 0)], 1):
        reply = client.recv(2000)
        assert reply[:16] == b"Art-Net\0\0\x21\x7f\0\0\x01" + listener.port.to_bytes(2, "little")
        assert (len(reply), reply[26:32], reply[44:50]) == (239, b"Porch\0", b"Porch\0")
        assert (reply[18], reply[19], reply[190]) == place
        assert (reply[173], reply[174], reply[211]) == (1, 0x80, index)


def test_a_stranger_is_neither_shown_nor_answered(listener, client):
    listener.open("ddp", 1, senders="127.0.0.2")
    for packet in (ddp(b"abc"), ddp(flags=0x42, to=251)):
        client.sendto(packet, (HERE, listener.port))
    assert listener.poll() == (bytes(3), 0, 0, 0)
    client.setblocking(False)
    with pytest.raises(BlockingIOError):
        client.recv(2000)


def test_empty_and_huge_datagrams_leave_it_listening(listener, client):
    listener.open("ddp", 1, senders=[HERE])
    for packet in (b"", bytes(60_000), ddp(b"abc")):
        client.sendto(packet, (HERE, listener.port))
    assert listener.poll() == (b"abc", 1, 0, 2)


def test_polling_keeps_a_scan_lit_that_has_no_timer(leds, port):
    leds.run(
        "from ledchain import LD1018, Matrix, Receiver\n"
        "chain = LD1018(2, 3, 4, 5, transport='bitbang')\n"
        "panel = Matrix(chain, [6, 7], bits=1, timer=False)\n"
        f"receiver = Receiver(panel, address={HERE!r}, port={port})\n"
        f"receiver.feed({ddp(bytes([255]) * 32)!r})"
    )
    before = leds.chain.refreshes
    leds.run("for _ in range(5): receiver.poll()")
    assert leds.chain.refreshes - before >= 4


SERVE = """
import asyncio, socket, packets
from ledchain import Receiver

class Impatient(packets.Screen):
    def show(self):
        super().show()
        if self.shown[-1] == b"end":
            raise KeyboardInterrupt

screen = Impatient(1)
receiver = Receiver(screen, address="127.0.0.1", port={port}, timeout=0.1)
client = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
def send(data):
    client.sendto(packets.ddp(data), socket.getaddrinfo("127.0.0.1", {port})[0][-1])

async def main():
    task = asyncio.create_task(receiver.serve())
    await asyncio.sleep(0)
    send(b"one")
    while len(screen.shown) < 2:
        await asyncio.sleep(0.01)
    task.cancel()
    await asyncio.sleep(0.01)

asyncio.run(main())
send(b"off")
receiver.poll()
send(b"end")
try:
    receiver.run()
except KeyboardInterrupt:
    print(screen.shown)
"""


@pytest.mark.parametrize("interpreter", (sys.executable, MICROPYTHON), ids=("cpython", "unix"))
def test_serve_and_run_keep_time_and_clean_up(interpreter, script, port):
    shown = eval(script(interpreter, "-c", SERVE.format(port=port)))
    assert shown == [b"one", bytes(3), b"end", bytes(3)]


def test_a_port_that_is_taken_is_named(client):
    port = client.getsockname()[1]
    with pytest.raises(OSError, match=f"cannot listen on UDP port {port} of 127.0.0.1"):
        Receiver(Screen(1), address=HERE, port=port).poll()


# A board's `socket`, `select` and `network`, and CircuitPython's `socketpool` and `wifi`.
DOUBLES = """
import sys, packets, ledchain._core

class Double:
    AF_INET = SOCK_DGRAM = SOL_SOCKET = SO_REUSEADDR = POLLIN = STA_IF = AP_IF = 1
    ipv4_address, waiting, refuses = "127.0.0.7", [], False
    def itself(self, *arguments): return self
    socket = poll = register = setblocking = WLAN = active = SocketPool = itself
    def ticks_ms(self): return 0
    def ifconfig(self): return [self.ipv4_address]
    def getaddrinfo(self, *place): return [[place]]
    def bind(self, place): print("bind", *place)
    def close(self): print("close")
    def sendto(self, data, place): print("reply", *data[10:14], *place)
    def ipoll(self, timeout): return self.waiting
    def recvfrom(self, size): return self.waiting.pop(), ("127.0.0.9", 9)
    def recvfrom_into(self, buffer):
        if not self.waiting: raise OSError(11)
        data, place = self.recvfrom(0)
        buffer[: len(data)] = data
        return len(data), place
    def setsockopt(self, level, option, value):
        if self.refuses: raise OSError(95)
        if level == 0: print("join", option, *value)

double = Double()
double.radio = double
for name in "socket select network socketpool wifi supervisor".split():
    sys.modules[name] = double
ledchain._core.CIRCUITPYTHON = sys.implementation.name != "micropython"
from ledchain import Receiver

Receiver(packets.Screen(1), "sacn").poll()
Receiver(packets.Screen(200), "sacn", universe=511, multicast=True).poll()
double.waiting.append(packets.ART_POLL)
Receiver(packets.Screen(1), "artnet").poll()
double.refuses = True
try:
    Receiver(packets.Screen(1), "sacn", multicast=True).poll()
except OSError as error:
    print(error)
"""


@pytest.mark.parametrize("interpreter", (sys.executable, MICROPYTHON), ids=("cpy", "mpy"))
def test_a_boards_defaults_and_multicast_against_doubles(interpreter, script):
    *calls, refusal = script(interpreter, "-c", DOUBLES).splitlines()
    assert calls == [
        *("bind 0.0.0.0 5568", "bind 0.0.0.0 5568"),
        *("join 3 239 255 1 255 0 0 0 0", "join 3 239 255 2 0 0 0 0 0"),
        *("bind 0.0.0.0 6454", "reply 127 0 0 7 127.0.0.9 9", "bind 0.0.0.0 5568", "close"),
    ]
    assert refusal.startswith("cannot join 239.255.0.1, so use unicast")
