"""Generated from drivers/ld1071/ld1071_rows.pio; do not edit."""

CODE = (
    0x7020,
    0xB086,
    0x7000,
    0x1043,
    0xC000,
    0xE020,
    0x0046,
    0xA022,
    0xA042,
    0x1048,
    0xB003,
)
LOAD_GAP = 0
SELECT = 2
GO = 4
LOAD_LATCH = 5
LATCH = 6
LOW = 8
HIGH = 9
DESELECT = 10
