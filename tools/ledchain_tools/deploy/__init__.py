"""Puts the library, and a script, on a CIRCUITPY drive or a MicroPython board."""
