"""Generated from drivers/shift/scan_data.pio; do not edit."""

CODE = (
    0xA026,
    0x6001,
    0x1041,
    0x20C0,
    0xE001,
    0xE000,
    0xC000,
)
LOW = 1
HIGH = 2
SETTLE = 3
LATCH = 4
REST = 6
