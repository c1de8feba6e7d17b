"""The microcontroller itself: its time, pins and peripherals, whichever runtime is on it."""
