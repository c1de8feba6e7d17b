"""Mends a fault in the background writes of CircuitPython before 9.2."""

import memorymap

_DMA_INTERRUPTS = 0x50000400  # INTR, INTE0, INTF0 and INTS0


def clear_stale_interrupts() -> None:
    """A channel that SPI has used keeps its flag, so rp2pio would take it to be done at once."""
    registers = memorymap.AddressRange(start=_DMA_INTERRUPTS, length=16)
    raised = int.from_bytes(registers[0:4], "little")
    awaited = int.from_bytes(registers[4:8], "little")
    registers[12:16] = (raised & ~awaited).to_bytes(4, "little")
