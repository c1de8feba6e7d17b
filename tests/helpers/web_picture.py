"""Makes the manual's picture of the page, from an example."""

import io
import re
import sys

from PIL import Image

from helpers import ROOT
from helpers.web_page import Server, browser


def main(picture):
    with browser() as chromium, Server("run", ROOT / "examples/knob_plasma.py") as server:
        page = chromium.new_page(viewport={"width": 1120, "height": 590})
        page.goto(server.address)
        page.get_by_text(re.compile(r"^[3-9]\.\d s")).wait_for()
        shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    shot.save(picture, quality=85, subsampling=0, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
