"""LED drivers for MicroPython, CircuitPython and Linux. Each name is imported on first use."""

__version__ = "0.1.0"
