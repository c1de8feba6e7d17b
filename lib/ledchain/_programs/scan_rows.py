"""Generated from drivers/shift/scan_rows.pio; do not edit."""

CODE = (
    0x7000,
    0xD000,
    0x7020,
    0xB086,
    0x1044,
    0x7038,
    0x0046,
    0x7028,
    0x1048,
)
SELECT = 0
DARK = 1
LOAD_GAP = 2
HANDSHAKE = 3
