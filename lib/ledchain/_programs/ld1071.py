"""Generated from drivers/ld1071/ld1071.pio; do not edit."""

CODE = (
    0x6041,
    0x0063,
    0xE001,
    0x6041,
    0x0066,
    0xE000,
    0x604E,
    0x6030,
    0x008B,
    0x0053,
    0x0000,
    0xA042,
    0x108B,
    0xB042,
    0xB042,
    0x1020,
    0xF001,
    0xF000,
    0x104F,
    0x6001,
    0x1053,
)
TOP = 0
UP = 2
DOWN = 5
BARE_LOW = 11
BARE_HIGH = 12
READY = 13
GO = 14
HELD = 15
HELD_UP = 16
HELD_DOWN = 17
LOW = 19
HIGH = 20
