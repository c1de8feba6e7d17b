"""The page, as a user works it in Chromium."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from helpers.web_page import CHROMIUM, Server, browser

pytestmark = [
    pytest.mark.skipif(not CHROMIUM, reason="no chromium on PATH: install it to test the page"),
    pytest.mark.xdist_group("web"),
]
expect.set_options(timeout=30_000)

LAMP = """
import time
from machine import ADC, Pin
from ledchain import WS2818A
import colours
strip, knob = WS2818A(0, 6), ADC(26)
button = Pin(14, Pin.IN, Pin.PULL_UP)
button.irq(lambda pin: print("pressed"), Pin.IRQ_FALLING)
print("<img src=x onerror=alert(1)> \\x1b[1mbold", "held" * (not button.value()), knob.read_u16())
while True:
    strip[0] = colours.FIRST
    strip[3] = (0, 0, 255 * (not button.value()))
    strip[5] = (0, 255 * (knob.read_u16() > 60000), 0)
    strip.show()
    time.sleep(0.05)
"""


@pytest.fixture(scope="module")
def chromium():
    with browser() as started:
        yield started


@pytest.fixture
def page(chromium):
    """It must raise no error, and ask for nothing from elsewhere."""
    with chromium.new_page(viewport={"width": 920, "height": 500}) as opened:
        faults = []
        opened.on("pageerror", lambda error: faults.append(error))
        opened.on("request", lambda to: to.url.startswith("http://127.0.0.1:") or faults.append(to))
        yield opened
        assert faults == []


def expect_cells(page, *rows):
    """Each letter is the colour on the screen at the centre of an LED's cell; a dot is dark."""

    def letter(image, x, y):
        place = (x + 0.7) / len(rows[0]) * image.width, (y + 0.5) / len(rows) * image.height
        colour = image.getpixel(place)[:3]
        return "RGB"[colour.index(max(colour))] if max(colour) > 200 else "."

    for _ in range(100):
        image = Image.open(io.BytesIO(page.locator(".lights").screenshot()))
        seen = ["".join(letter(image, x, y) for x in range(len(row))) for y, row in enumerate(rows)]
        if seen == list(rows):
            return
        page.wait_for_timeout(200)
    assert seen == list(rows)


def test_leds_inputs_output_and_saving(page, tmp_path):
    (tmp_path / "code.py").write_text(LAMP)
    (colours := tmp_path / "colours.py").write_text("FIRST = (255, 0, 0)")
    with Server("run", "code.py", "--layout", "3x2,serpentine", cwd=tmp_path) as server:
        page.goto(server.address)
        output = page.locator("#output")
        expect(output).to_contain_text("<img src=x onerror=alert(1)> bold")
        expect(output.locator("*")).to_have_count(0)
        expect(page.locator("#verdict")).to_contain_text("No violation in")
        expect_cells(page, "R..", "...")

        page.get_by_role("button", name="GP14").click()
        expect(output).to_contain_text("pressed")
        page.get_by_role("button", name="GP14").press("Space")
        expect(output).to_contain_text("pressed\npressed")
        page.get_by_label("Hold GP14").check()
        page.get_by_role("slider", name="GP26").press("End")
        expect_cells(page, "R..", "G.B")

        page.get_by_role("button", name="Restart").click()
        expect(output).to_have_text(re.compile(r"bold held 65535\n$"))

        colours.write_text("# a slip\nFIRST = purple\n")
        expect(page.get_by_role("alert")).to_contain_text("colours.py, line 2")
        expect(page.locator("#error mark")).to_have_text("FIRST = purple")
        expect(page.locator("#error .message")).to_contain_text("NameError")
        printed, status = server.stop()
        assert status == 1 and "colours.py has changed" in printed and "NameError" in printed
        expect(page.locator("#state")).to_have_text("Disconnected")


def test_a_hang_a_crash_and_a_violation(page, tmp_path):
    (script := tmp_path / "main.py").write_text("sum(range(10 ** 12))")
    with Server("run", script, "--chip", "ws2818a", "--board", "esp32") as server:
        script.write_text("import os\nos._exit(7)")
        page.goto(server.address)
        expect(page.get_by_role("alert")).to_contain_text("ended unexpectedly, with status 7")

        script.write_text(
            "import machine\npin = machine.Pin(4, machine.Pin.OUT, value=0)\n"
            "machine.bitstream(pin, 0, (450, 800, 800, 400), b'\\xf0\\0\\0')"
        )
        expect(page.locator("#state")).to_have_text("Finished")
        expect(page.get_by_role("alert")).to_be_hidden()
        expect(page.locator("#verdict")).to_contain_text("Outside the datasheet: 1 kind")
        expect(page.locator("#chains tr:visible")).to_have_text(
            [re.compile("^Limit"), re.compile("^T0H")]
        )
        card = page.locator(".violation")
        expect(card).to_contain_text("T0H on DIN: 450 ns, allowed 220 ns to 380 ns")
        # The red band lies under one whole pulse of the trace.
        band, path = card.locator(".measured"), card.locator(".trace").get_attribute("d")
        left, width = (float(band.get_attribute(name)) for name in ("x", "width"))
        levels = [[*map(float, step)] for step in re.findall(r"([\d.]+) ([\d.]+)H([\d.]+)", path)]
        assert pytest.approx([left, min(y for _, y, _ in levels), left + width]) in levels
        printed, status = server.stop()
        assert status == 1 and "T0H on DIN" in printed


def test_the_demo(page):
    with Server("demo", "--seconds", "0.05") as server:
        page.goto(server.address)
        expect(page.locator("#state")).to_have_text("Stopped")
        expect(page.locator("figure")).to_have_count(6)
        for shape, colour in ((".panel", (255, 255, 255)), (".digits", (255, 164, 72))):
            image = Image.open(io.BytesIO(page.locator(shape).screenshot())).convert("RGB")
            assert colour in {each for _, each in image.getcolors(1 << 20)}
        expect(page.locator("#output")).to_be_in_viewport(ratio=1)
        expect(page.get_by_role("row", name="T0H")).to_be_hidden()
        page.locator("#chains summary").nth(1).click()
        expect(page.get_by_role("row", name="T0H")).to_contain_text("220–380")
        printed, status = server.stop()
        assert status == 0 and "No violation" in printed
