"""`ledchain run` as a controller. All is on 127.0.0.1: a wider address meets a stand-in."""

import json
import os
import socket
import subprocess
import sys
import time

import pytest
from click.testing import CliRunner

from helpers import ROOT
from helpers.packets import adalight, ddp
from ledchain_tools.commands import cli

EXAMPLES = ROOT / "examples" / "live"
COLOURS = b"\x03\x0d\x0a" * 60  # which a terminal would change


def run(script, *options):
    return CliRunner().invoke(cli, ["run", str(script), "--json", *options])


def free_port():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def send_udp(where):
    _, _, port, _, address = where.split()
    assert address == "127.0.0.1"
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        sender.sendto(ddp(COLOURS), (address, int(port)))


def send_serial(where):
    line = os.open(where.split()[-1], os.O_WRONLY | os.O_NOCTTY)
    os.write(line, adalight(COLOURS))
    os.close(line)


@pytest.mark.parametrize("runtime", ("micropython", "circuitpython"))
@pytest.mark.parametrize(("link", "send"), [("wifi", send_udp), ("usb", send_serial)])
def test_an_example_shows_what_is_sent_in_real_time(link, send, runtime, tmp_path):
    code = (EXAMPLES / f"{link}_{runtime}.py").read_text()
    (script := tmp_path / "receiver.py").write_text(
        code.replace('"ddp"', f'"ddp", port={free_port()}')
    )
    command = [sys.executable, "-m", "ledchain_tools", "run", script, "--json", "--seconds", "2"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as emulator:
        note = next(line for line in emulator.stderr if "listening on " in line)
        began = time.perf_counter()
        send(note.partition("listening on ")[2].partition(",")[0])
        report = json.loads(emulator.stdout.read())
    assert time.perf_counter() - began > 1
    assert (report["ok"], report["stopped"]) == (True, True)
    assert report["output"] == ("Send DDP to 127.0.0.1\n" if link == "wifi" else "")
    assert report["pictures"][0]["rows"] == [["030d0a"] * 60]


@pytest.fixture
def calls(monkeypatch):
    """What would have been bound and joined."""
    made = []
    monkeypatch.setattr(socket.socket, "bind", lambda _, place: made.append(place), raising=False)
    monkeypatch.setattr(
        socket.socket,
        "setsockopt",
        lambda _, level, option, value: level == socket.IPPROTO_IP and made.append(value),
        raising=False,
    )
    return made


@pytest.mark.parametrize(
    ("options", "address", "joined"),
    [([], "127.0.0.1", []), (["--listen", "0.0.0.0"], "0.0.0.0", [b"\xef\xff\0\1\0\0\0\0"])],
)
def test_only_the_flag_widens_it(options, address, joined, calls, tmp_path):
    (script := tmp_path / "receiver.py").write_text(
        "import socket, usocket\nfrom ledchain import WS2818A, Receiver\n"
        "Receiver(WS2818A(0, 1), 'sacn', multicast=True).poll()\n"
        "socket.socket().bind(('', 80))\nusocket.socket().bind(('192.0.2.1', 81))\n"
        "socket.socket().bind(('127.0.0.1', 82))"
    )
    result = run(script, *options)
    assert result.exit_code == 0, result.output
    assert calls == [(address, 5568), *joined, (address, 80), (address, 81), ("127.0.0.1", 82)]
    assert ("multicast is heard only with --listen" in result.stderr) == (not joined)


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--listen", "everyone"], "IPv4 address"), (["--listen", "127.0.0.1", "--pico"], "network")],
)
def test_a_flag_that_cannot_work_is_refused(options, message, calls):
    result = run(EXAMPLES / "wifi_micropython.py", *options)
    assert (result.exit_code, calls) == (2, []) and message in result.stderr


def test_wifi_is_joined_as_on_a_board(leds):
    printed = leds.run(
        "import network\nwlan = network.WLAN(network.WLAN.IF_STA)\n"
        "print(wlan.isconnected(), wlan.status(), wlan.ifconfig()[0])\n"
        "wlan.active(True); wlan.connect('home', 'secret')\n"
        "print(network.WLAN().status() == network.STAT_GOT_IP, wlan.config('ssid'))"
    )
    assert printed == "False 0 0.0.0.0\nTrue home\n"
