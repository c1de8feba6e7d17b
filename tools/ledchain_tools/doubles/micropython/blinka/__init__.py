"""CircuitPython's pin modules over `machine`, as Blinka has them, for scripts that mix the two."""
