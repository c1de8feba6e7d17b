"""Count the CS8818s in a chain whose last serial output comes back to GPIO 6."""

from ledchain import CS8818

chain = CS8818(data=2, clock=3, latch=4, enable=5, chips=3, dout=6)

try:
    print(chain.count_chips(), "chips found")
except OSError as error:
    print(error)
else:
    chain[::8] = [1] * chain.chips  # OUT0 of each
    chain.show()
