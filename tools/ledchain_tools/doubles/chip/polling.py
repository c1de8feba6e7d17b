"""Makes `while dma.active(): pass` cheap while pixels are being sent."""

if False:
    from ledchain_tools.doubles.chip.dma import Channel
    from ledchain_tools.doubles.chip.mcu import Mcu

_ONE_CALL_NS = 5000
_LONGEST_NS = 1e6  # the loop may also be watching for what a timer does


def note_poll(mcu: "Mcu", channel: "Channel") -> None:
    """Asked twice with nothing between, let time pass in which the answer cannot change."""
    dreq = channel.fields["treq_sel"]
    if channel.left < 2 or dreq >> 3 >= len(mcu.blocks):
        return
    if mcu.now - mcu.state.get("polled", -_ONE_CALL_NS) < _ONE_CALL_NS:
        word_ns = mcu.blocks[dreq >> 3].machines[dreq & 3].word_ns
        mcu.spend(min(_LONGEST_NS, (channel.left - 1) * word_ns))
    mcu.state["polled"] = mcu.now
