"""Freezes ledchain into MicroPython firmware. In the board's own manifest, write:

include("path/to/ledchain/manifest.py", viper=True, thumb=True)

`viper` needs a port with a native emitter, and `thumb` an ARM processor. Both only add speed.
"""

# The firmware's build gives this file `metadata`, `options` and `package`, and runs it here.
# ruff: noqa: F821

import json

with open("package.json") as file:
    listing = json.load(file)

metadata(description="Drivers for LED chips", version=listing["version"], license="MIT")
options.defaults(viper=False, thumb=False)

files = [name.partition("/")[2] for name, _ in listing["urls"]]
if not options.viper:
    files = [name for name in files if not name.endswith("_viper.py")]
if not options.thumb:
    files = [name for name in files if not name.endswith("_thumb.py")]
package("ledchain", files=files, base_path="lib")
