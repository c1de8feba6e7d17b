"""A board whose code runs on the real MicroPython interpreter, against the stand-ins.

    def test_something(unix):            # the fixture; or `with UnixBoard("esp32") as board`
        board = unix("esp32")            # any name in ledchain_tools.doubles.profiles.PROFILES
        board.run("from ledchain import WS2818A; WS2818A(4, 8).show()")
        assert board.chain.frames

It is a Board like the others. Viper twins are used, and the script's `mcu` is their Mcu.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from helpers import ROOT
from ledchain_tools.emulator.board import Board
from ledchain_tools.errors import ScriptError

MICROPYTHON = Path(sys.executable).with_name("micropython")
MARK = "\x1e"


class UnixBoard(Board):
    def __init__(self, profile):
        super().__init__()
        self._now = 0.0
        self._busy, self._pressed = [], False
        self._inputs = {}
        self.bench.drive = self._inputs.__setitem__
        self._guest = subprocess.Popen(
            [MICROPYTHON, "-X", "heapsize=8M", Path(__file__).with_name("unix_guest.py"), profile],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "MICROPYPATH": f"{ROOT / 'lib'}:{ROOT / 'tools'}:.frozen"},
            encoding="utf-8",
        )
        self._serve()

    @property
    def now(self):
        return self._now

    def run(self, code, filename="<code>"):
        self._answer(["run", [code, filename], self.tick_ns])
        output, error = self._serve()
        if error:
            raise ScriptError(error.rstrip())
        return output

    def interrupt(self):
        self._pressed = True

    def sleep(self, seconds):
        self._answer(["sleep", seconds * 1e9, self.tick_ns])
        self._serve()

    def close(self):
        self._guest.kill()
        self._guest.communicate()

    def _busy_pins(self):
        return self._busy

    def _answer(self, answer):
        print(json.dumps(answer), file=self._guest.stdin, flush=True)

    def _serve(self):
        """Answer the guest until it is done. Returns what it printed, and its traceback."""
        output = ""
        for line in self._guest.stdout:
            text, _, message = line.partition(MARK)
            output += text
            self.on_output(text)
            if not message:
                continue
            kind, detail, self._now, events = json.loads(message)
            for event in events:
                (self.bench.edge if len(event) == 3 else self.bench.wave)(*event)
            if kind == "done":
                error, self._busy = detail
                return output, error
            self._answer(getattr(self, f"_on_{kind}")(detail))
        raise RuntimeError(f"MicroPython has quit:\n{output}")

    def _on_driver(self, facts):
        self.bench.hear(self._now, facts)

    def _on_level(self, pin):
        return self._inputs.get(pin)

    def _on_tick(self, _):
        self.on_tick()
        pressed, self._pressed = self._pressed, False
        return pressed
