"""MicroPython's modules."""
