"""Runs on MicroPython's unix port, as the board behind `unix_board.UnixBoard`.

Each message is one line of JSON on stdout, after a mark that sets it apart from what the script
prints. It carries the pin events since the last one, and waits for the answer on stdin.
"""

import io
import json
import sys

from ledchain_tools import doubles
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.doubles.micropython import clock
from ledchain_tools.doubles.micropython.buses import pin_numbers

MARK = "\x1e"
events = []


class Wires:
    def edge(self, time, pin, level):
        events.append((time, pin, level))

    def serial_input(self, *run):
        return None  # every edge goes to the other side

    takes_clock = pulse_input = parallel_input = serial_input

    def is_watched(self, pin):
        return True

    def wave(self, time, pin, period_ns, high_ns):
        events.append((time, pin, period_ns, high_ns))


class Inputs:
    """What the chips drive, which only the models on the other side know."""

    def __contains__(self, pin):
        return pin is not None and self.get(pin, None) is not None

    def get(self, pin, default):
        level = ask("level", pin)
        return default if level is None else level


def ask(kind, detail=None):
    sys.stdout.write(MARK + json.dumps([kind, detail, mcu.now, events]) + "\n")
    events.clear()
    line = sys.stdin.readline()
    if not line:
        sys.exit()
    return json.loads(line)


def tick():
    mcu.alarm = mcu.now + tick_ns
    if ask("tick"):
        raise KeyboardInterrupt


def run(code, filename):
    mcu.alarm = mcu.now + tick_ns
    try:
        exec(compile(code, filename, "exec"), names)
    except BaseException as error:
        report = io.StringIO()
        sys.print_exception(error, report)
        return report.getvalue()
    finally:
        mcu.alarm = float("inf")


mcu = Mcu(Wires(), sys.argv[1])
mcu.inputs, mcu.on_alarm = Inputs(), tick
doubles.use(mcu)
sys.modules["time"] = clock
for name, double in dict(mcu.profile.modules, uctypes="uctypes").items():
    sys.modules[name] = __import__(
        "ledchain_tools.doubles.micropython." + double, None, None, [double]
    )
device = __import__("ledchain._core.device", None, None, ["device"])
device.watch = lambda facts, pins: ask("driver", dict(facts, pins=pin_numbers(pins)))
names = {"__name__": "__main__", "mcu": mcu}
result = None
while True:
    order, argument, tick_ns = ask("done", [result, mcu.busy_pins()])
    result = run(*argument) if order == "run" else mcu.spend(argument)
