"""Plays damaged copies of FSEQ files, on CPython or on MicroPython's unix port.

    MICROPYPATH=lib .venv/bin/micropython tests/helpers/show_fuzz.py COUNT SEED FILE...

Each must play to its end or raise a ValueError that names it, and leave the LEDs dark. The files
themselves are played first, with MicroPython's heap locked if they are not compressed.
"""

import io
import random
import sys

from live_fuzz import EDGES, below, heap_lock, heap_unlock, pick
from packets import Screen

from ledchain._live import player

NAME = "fuzzed.fseq"
now = 0


class Latest(Screen):
    def show(self):
        self.lit = any(self.loaded)


def damaged(data):
    data = bytearray(data)
    for _ in range(pick(1, 1, 2, 5)):
        data[below(pick(24, 80, len(data)))] = pick(below(256), pick(*EDGES))
    return pick(data, data, data, data[: below(len(data))], data + data[-40:])


def opened(data, leds, **settings):
    player.open = lambda name, mode: io.BytesIO(data)
    return player.Player(leds, NAME, **settings)


def play_whole(data):
    global now
    it = opened(data, screen := Latest(4), loop=True)
    it.poll()
    lock, unlock = (int, int) if data[20] & 15 else (heap_lock, heap_unlock)
    lock()
    for _ in range(100):
        now += 20
        it.poll()
    unlock()
    assert screen.lit and it.frames > 20


def play_damaged(data):
    """Returns 0 if it played, 1 if it was refused at once, and 2 if later."""
    global now
    screens, it = [Latest(1 + below(9), pick(3, 4)) for _ in range(pick(1, 2))], None
    try:
        it = opened(data, screens, offset=pick(0, 0, below(20)), loop=below(2))
        with it:
            for _ in range(30):
                now = now + pick(1, 25, 25, 60) & (1 << 30) - 1
                it.poll()
                if not below(20):
                    it.seek(it.length * below(8) / 8)
        outcome = 0
    except ValueError as error:
        assert str(error).startswith(NAME), error
        outcome = 1 + (it is not None)
    assert not any(screen.lit for screen in screens)
    return outcome


def fuzz(count, seed, *paths):
    random.seed(int(seed))
    player.clock = lambda: lambda: now
    for path in paths:
        with open(path, "rb") as file:
            data, outcomes = file.read(), [0, 0, 0]
        play_whole(data)
        for _ in range(int(count)):
            outcomes[play_damaged(damaged(data))] += 1
        print("played, refused, stopped:", *outcomes)


if __name__ == "__main__":
    fuzz(*sys.argv[1:])
