"""MicroPython's `esp32`, as far as the drivers use it."""

from ledchain_tools.doubles import called


class RMT:
    @staticmethod
    def bitstream_channel(*choice: "int | None") -> "int | None":
        """The channel of `machine.bitstream`, which bit-bangs when that is None."""
        state = called().state
        if choice:
            state["bitstream_channel"] = choice[0]
        channel: int | None = state.get("bitstream_channel", 1)
        return channel
