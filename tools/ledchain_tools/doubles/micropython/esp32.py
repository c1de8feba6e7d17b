"""MicroPython's `esp32`, as far as the drivers use it."""

from ledchain_tools.doubles import called, current


def idf_heap_info(capabilities: int) -> "list[tuple[int, int, int, int]]":
    """One region, which only I2S takes from: its size, what is free, in one block, and at least."""
    units = called().i2s
    free = units.free_ram()
    return [(units.ram, free, free, free)]


class OlderRMT:
    @staticmethod
    def bitstream_channel(*choice: "int | None") -> "int | None":
        """The channel of `machine.bitstream`, which bit-bangs when that is None."""
        state = called().state
        if choice:
            state["bitstream_channel"] = choice[0]
        channel: int | None = state.get("bitstream_channel", 1)
        return channel


class NewerRMT(OlderRMT):
    @staticmethod
    def bitstream_rmt(*choice: object) -> bool:
        if choice:
            OlderRMT.bitstream_channel(1 if choice[0] else None)
        return OlderRMT.bitstream_channel() is not None


def __getattr__(name: str) -> "type[OlderRMT]":
    if name != "RMT":
        raise AttributeError("the host board has no esp32." + name)
    return NewerRMT if current().profile.release >= 27 else OlderRMT
