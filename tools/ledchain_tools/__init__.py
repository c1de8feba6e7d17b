"""The host side of ledchain: chip models, emulated boards and the `ledchain` command."""
