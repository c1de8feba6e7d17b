"""The findings for people, each printed as soon as it is known."""

from collections import defaultdict

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from ledchain_tools.models.limits import quantity
from ledchain_tools.selftest.kernels import Kernel
from ledchain_tools.selftest.suite import Counted, Findings, Played, Remark, Timing, Watcher
from ledchain_tools.views.verdict import counted, print_chain, print_limits, summary


class Printer(Watcher):
    """With `limits`, every chain's measurements; otherwise those of the chains that failed."""

    def __init__(self, console: Console, emulated: bool, limits: bool) -> None:
        self._console, self._emulated, self._limits = console, emulated, limits

    def began(self, found: Findings) -> None:
        about = found.identity
        clock = f" at {about.clock_hz / 1e6:g} MHz" if about.clock_hz else ""
        board = about.board + " (emulated)" * self._emulated
        self._say(f"{board}{clock}, {about.firmware}, ledchain {found.library}\n", "bold")

    def played(self, played: Played) -> None:
        scene, samples, chains = played
        notes = [f"sampled every {quantity(1e9 / samples.samplerate, 'ns')}"]
        if chains[0].model.fits() is not None:
            notes.append("only its colours are judged")
        elif unsure := sum(limit.unsure for chain in chains for limit in chain.model.limits):
            notes.append(f"{unsure:,} too close to call")
        self._result(all(chain.ok for chain in chains), scene.title, "; ".join(notes))
        for chain in chains:
            title = scene.title + (f", GPIO {chain.pins['din']}" if len(chains) > 1 else "")
            if (self._limits or not chain.ok) and chain.model.fits() is None:
                print_limits(self._console, title, chain.model)
            if self._limits or not chain.ok:
                print_chain(self._console, title, chain.model)
            for fault in chain.faults:
                self._say(f"  {fault}", "red")

    def counted(self, pulses: Counted) -> None:
        what = f"Pulses in a frame by {pulses.transport.upper()}"
        self._result(pulses.ok, what, f"{pulses.expected:,} in each" * pulses.ok)
        if not pulses.ok:
            counts = "; ".join(f"{count:,}" for count in pulses.counts)
            self._say(f"  each frame should have {pulses.expected:,}, and they had {counts}", "red")

    def compared(self, kernels: list[Kernel]) -> None:
        right = sum(kernel.ok for kernel in kernels)
        self._result(
            right == len(kernels),
            f"Fast code: {right} of {counted(len(kernels), 'routine')} give the right answers",
        )
        for module, function, _, fault in (kernel for kernel in kernels if not kernel.ok):
            self._say(f"  {module}.{function} is wrong on this firmware: {fault}", "red")

    def timed(self, timings: list[Timing]) -> None:
        first = timings[0]
        columns = [Column(name, no_wrap=True) for name in ("ledchain", "built-in neopixel")]
        heading = f"Speed with {first.pixels} pixels ({first.transport})"
        table = Table(heading, *columns, box=box.SIMPLE_HEAD, show_edge=False)
        for call, _, _, ours, theirs in timings:
            peer = "" if theirs is None else f"{theirs / 1000:.3g} ms"
            table.add_row(Text(call), f"{ours / 1000:.3g} ms", peer)
        self._console.print("", table)

    def went_wrong(self, error: Remark) -> None:
        self._result(False, error.what)
        self._explain(error.why)

    def ended(self, found: Findings) -> None:
        self._console.print()
        by_reason = defaultdict(list)
        for what, why in found.not_checked:
            by_reason[why].append(what)
        for why, things in by_reason.items():
            self._say(f"Not checked: {'; '.join(things)}", "yellow")
            self._explain(why)
        if found.played:
            self._console.print(summary([each.model for each in found.chains], ()), soft_wrap=True)
        if found.failed:
            self._say("Failed", "bold red")
        elif not found.ok:
            self._say("Not finished", "bold yellow")
        else:
            self._say("Passed" + ", as far as checked" * bool(found.not_checked), "bold green")

    def _say(self, text: str, style: str = "") -> None:
        self._console.print(Text(text, style), soft_wrap=True)

    def _explain(self, why: str) -> None:
        self._say("  " + why.replace("\n", "\n  "))

    def _result(self, ok: bool, what: str, note: str = "") -> None:
        mark = ("ok      ", "green") if ok else ("FAILED  ", "red")
        line = Text.assemble(mark, what, (f" ({note})" if note else "", "dim"))
        self._console.print(line, soft_wrap=True)
