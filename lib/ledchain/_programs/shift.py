"""Generated from drivers/shift/shift.pio; do not edit."""

CODE = (
    0x6048,
    0xA026,
    0x0084,
    0xE027,
    0x6001,
    0x1044,
    0x0080,
    0xE001,
    0xE000,
)
LOW = 4
HIGH = 5
SETTLE = 6
LATCH = 7
REST = 8
