"""Generated from drivers/ws2818a/rz.pio; do not edit."""

CODE = (
    0xE040,
    0xE03F,
    0x1F42,
    0x0081,
    0xA046,
    0x6021,
    0xA00B,
    0xA001,
    0xA003,
    0x0085,
)
GAP = 0
TAKE = 5
RISE = 6
DATA = 7
FALL = 8
