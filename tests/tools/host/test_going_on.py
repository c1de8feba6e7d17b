"""Timers, tasks and threads, what ends a run, and what starts a script again."""

import pytest

from ledchain_tools.errors import ScriptError
from ledchain_tools.runner import Runner

STEP = """
import _thread, time, uasyncio as asyncio
from ledchain import WS2818A
strip = WS2818A(0, 1)
def step(*_):
    strip[0] = strip[0][2] + 1
    strip.show()
def steps():
    while True:
        time.sleep_ms(50)
        step()
async def task():
    while True:
        await asyncio.sleep_ms(50)
        step()
"""
TIMER = "machine.Timer(period=50, callback=step)\n"
THREAD = "_thread.start_new_thread(steps, ())\n"
FIVE = [f"00000{level}" for level in range(1, 6)]


@pytest.mark.parametrize(
    "ending",
    [
        TIMER,
        TIMER + "while True: pass",
        THREAD,
        THREAD + "while True: pass",
        THREAD + "while True: time.sleep(1)",
        "def spin():\n    while True: pass\n_thread.start_new_thread(spin, ())\nsteps()",
        "asyncio.create_task(task())\nasyncio.get_event_loop().run_forever()",
        "asyncio.run(asyncio.gather(task()))",
        "async def main():\n    asyncio.create_task(task())\nasyncio.run(main())",
        "flag = asyncio.ThreadSafeFlag()\nmachine.Timer(period=50, callback=lambda _: flag.set())\n"
        "async def main():\n    while True:\n        await flag.wait()\n        step()\n"
        "asyncio.run(main())",
    ],
)
def test_they_go_on_until_the_time_is_up(run, ending):
    report = run(STEP + ending, "--seconds", 0.27)
    assert (report["exit"], report["stopped"], report["frames"]) == (0, True, FIVE)


def test_tasks_that_a_board_would_drop_are_said_to_be(run):
    notes = run(STEP + "asyncio.create_task(task())", "--seconds", 0.1)["notes"]
    assert notes.count("on a board, tasks stop once the script ends") == 1


@pytest.mark.parametrize(
    "ending",
    [
        "machine.Timer(period=500, mode=0, callback=step)",
        "_thread.start_new_thread(lambda: (time.sleep(0.5), step()), ())",
        "step()\nmachine.Pin(2, 0).irq(step)",
        "step()\nasyncio.create_task(task())\nasyncio.new_event_loop()",
        "step()\nstrip.wait()\nmachine.deepsleep()",
    ],
)
def test_a_run_ends_by_itself_once_nothing_is_left(run, ending):
    report = run(STEP + ending)
    assert (report["stopped"], report["frames"]) == (False, FIVE[:1])


def test_a_drivers_own_timer_does_not_keep_a_run_going(run):
    code = "from ledchain import LD1018, Matrix\nchain = LD1018(18, 19, 21, enable=22)\n"
    report = run(code + "Matrix(chain, rows=(25, 26)).show()", "--board", "esp32", "--seconds", 5)
    assert (report["error"], report["stopped"]) == (None, False)


@pytest.mark.parametrize(
    "ending",
    [
        "def cling():\n    while True:\n        try: time.sleep(1)\n        except: pass\n"
        "_thread.start_new_thread(cling, ())",
        "lock = _thread.allocate_lock()\nlock.acquire()\nlock.acquire()",
        "machine.lightsleep()",
        "import stubborn",
        "for _ in iter(int, 1): pass",
        "try: time.sleep(9)\nfinally: machine.reset()",
    ],
)
def test_seconds_always_ends_it(run, ending):
    stubborn = "import time\nwhile True:\n    try: time.sleep(1)\n    except: pass"
    report = run(STEP + ending, "--seconds", 0.1, stubborn=stubborn)
    assert (report["exit"], report["stopped"]) == (0, True)


@pytest.mark.parametrize(
    "start",
    [
        "machine.Timer(period=1, mode=0, callback=fail)",
        "_thread.start_new_thread(fail, ())",
        "async def job(): fail()\nkept = asyncio.create_task(job())",
    ],
)
def test_an_error_beside_the_script_fails_the_run_but_does_not_stop_it(run, start):
    code = f"{STEP}def fail(*_): 1 / 0\n{start}\nasyncio.run(task())"
    report = run(code, "--seconds", 0.27)
    assert (report["exit"], report["frames"]) == (1, FIVE)
    assert "line 16, in fail" in report["error"]


def test_an_error_that_a_task_catches_is_none(run):
    code = "import asyncio\nasync def job(): 1 / 0\nasync def main():\n"
    code += "    try: await asyncio.create_task(job())\n    except ZeroDivisionError: pass\n"
    assert run(code + "    await asyncio.sleep(1)\nasyncio.run(main())")["exit"] == 0


def test_threads_take_a_lock_in_turn_and_an_rp2_has_only_two(leds):
    code = """
import _thread, time
lock, order = _thread.allocate_lock(), []
def work(name):
    for _ in range(3):
        with lock:
            order.append(name)
            time.sleep_ms(1)
_thread.start_new_thread(work, ("b",))
work("a")
print(*order)
"""
    assert leds.run(code) == "a b a b a\n"
    with pytest.raises(ScriptError, match="core1 in use"):
        leds.run("_thread.start_new_thread(work, ('c',))")


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("time.sleep(0.2)\nmachine.reset()", 3),
        ("machine.deepsleep(200)", 4),
        ("machine.WDT(timeout=200)\ntime.sleep(9)", 3),
    ],
)
def test_a_reset_starts_the_script_afresh(run, ending, cause):
    code = f"{STEP}import own\nstep()\nstrip.wait()\n{ending}"
    report = run(code, "--seconds", 0.7, own="print(machine.reset_cause())")
    assert (report["exit"], report["frames"]) == (0, ["000001"] * 3)
    assert report["output"].split() == ["1", str(cause), str(cause)]


def test_a_board_can_stay_on_for_its_buttons(leds):
    def press_later(scene, seconds):
        if seconds > 0.1:
            leds.press(2)

    Runner(leds, 0.2, press_later, stay=True).run(STEP + "machine.Pin(2, 0).irq(step)", "main.py")
    assert leds.chain.pixels == [(0, 0, 1)]


def test_a_started_script_runs_while_a_test_sleeps(leds, tmp_path):
    (tmp_path / "wiring.py").write_text("BUTTON = 2")
    (tmp_path / "main.py").write_text(
        f"{STEP}import wiring\nbutton = machine.Pin(wiring.BUTTON, 0)\n"
        "while not button(): pass\nstep()\nprint('pressed')\nwhile button(): pass\n1 / 0"
    )
    printed = []
    leds.on_output = printed.append
    leds.start_script(tmp_path / "main.py")
    leds.sleep(0.1)
    assert leds.chain.pixels == [(0, 0, 0)]
    leds.press(2)
    leds.sleep(0.1)
    assert (leds.chain.pixels, "".join(printed)) == ([(0, 0, 1)], "pressed\n")
    leds.release(2)
    with pytest.raises(ScriptError, match="ZeroDivisionError"):
        leds.sleep(0.1)


def test_a_started_script_takes_ctrl_c(leds):
    leds.start("try:\n    while True: pass\nexcept KeyboardInterrupt:\n    print('bye')")
    leds.sleep(0.01)
    leds.interrupt()
    assert leds.finish() == "bye\n"


@pytest.mark.firmware
def test_on_real_firmware_too(run):
    """One run, as each start of the Pico is slow. Its viper is what takes it there."""
    code = """
import _thread, time
from machine import Pin, Timer
from neopixel import wrapped
led = Pin("LED", Pin.OUT)
def later(name):
    led.value(not led.value())
    print(name, led.value(), wrapped(0xFFFF))
def thread():
    time.sleep_ms(20)
    later("thread")
_thread.start_new_thread(thread, ())
timer = Timer(period=150, callback=lambda _: later("timer"), mode=Timer.ONE_SHOT)
"""
    viper = "@micropython.viper\ndef wrapped(n: int) -> int:\n    return n << 16"
    report = run(code, neopixel=viper)
    assert (report["exit"], report["stopped"]) == (0, False)
    assert report["output"] == "thread 1 -65536\ntimer 0 -65536\n"
    assert "running on the emulated Pico" in report["notes"]


def test_seconds_ends_a_script_that_real_firmware_cannot_interrupt(micropython):
    code = "import micropython, time\nmicropython.kbd_intr(-1)\ntime.sleep(1.5)\n"
    outcome = Runner(micropython, 0.01).run(code + "micropython.kbd_intr(3)", "main.py")
    assert (outcome.stopped, outcome.error) == (True, None)
    assert micropython.finish() == ""  # it was still running
