"""plane_kernel.py for Cortex-M, in Thumb-1. `data` has what the assembler lacks."""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython
from micropython import const

# Places in a plan, in bytes.
_CLOCKS = const(0)
_LEDS = const(4)  # also the bytes in half of the order
_UNUSED = const(8)
_STRIDE = const(12)
_TABLES = const(16)


@micropython.asm_thumb
def split(r0, r1, r2, r3):
    # r0 stream; r1 picture; r2 order; r3 plan
    mov(r4, r8)
    mov(r5, r9)
    mov(r6, r10)
    mov(r7, r11)
    push({r4, r5, r6, r7})
    mov(r12, r1)
    ldr(r4, [r3, _STRIDE])
    mov(r11, r4)
    mov(r4, r3)
    add(r4, _TABLES)
    mov(r5, 1)
    lsl(r5, r5, 11)  # the size of a table
    mov(r8, r4)  # red
    add(r4, r4, r5)
    mov(r9, r4)  # green
    add(r4, r4, r5)
    mov(r10, r4)  # blue
    ldr(r4, [r3, _LEDS])
    add(r4, r4, r2)
    push({r4})  # the end of the upper half's order
    label(row)
    ldr(r4, [r3, _CLOCKS])
    add(r4, r4, r0)
    mov(lr, r4)  # the end of the first plane
    label(clock)
    ldr(r1, [r3, _LEDS])
    data(2, 0x5A51)  # ldrh r1, [r2, r1]: the lower half's pixel
    data(2, 0x4461)  # add r1, r12
    ldrb(r4, [r1, 0])
    lsl(r4, r4, 3)
    data(2, 0x4444)  # add r4, r8
    data(2, 0xCC30)  # ldm r4, {r4, r5}
    data(2, 0x4459)  # add r1, r11
    ldrb(r6, [r1, 0])
    lsl(r6, r6, 3)
    data(2, 0x444E)  # add r6, r9
    data(2, 0xCEC0)  # ldm r6, {r6, r7}
    add(r4, r4, r6)
    add(r5, r5, r7)
    data(2, 0x4459)  # add r1, r11
    ldrb(r6, [r1, 0])
    lsl(r6, r6, 3)
    data(2, 0x4456)  # add r6, r10
    data(2, 0xCEC0)  # ldm r6, {r6, r7}
    add(r4, r4, r6)
    add(r5, r5, r7)
    lsl(r4, r4, 3)
    lsl(r5, r5, 3)
    ldrh(r1, [r2, 0])  # the upper half's
    add(r2, 2)
    data(2, 0x4461)  # add r1, r12
    ldrb(r6, [r1, 0])
    lsl(r6, r6, 3)
    data(2, 0x4446)  # add r6, r8
    data(2, 0xCEC0)  # ldm r6, {r6, r7}
    add(r4, r4, r6)
    add(r5, r5, r7)
    data(2, 0x4459)  # add r1, r11
    ldrb(r6, [r1, 0])
    lsl(r6, r6, 3)
    data(2, 0x444E)  # add r6, r9
    data(2, 0xCEC0)  # ldm r6, {r6, r7}
    add(r4, r4, r6)
    add(r5, r5, r7)
    data(2, 0x4459)  # add r1, r11
    ldrb(r6, [r1, 0])
    lsl(r6, r6, 3)
    data(2, 0x4456)  # add r6, r10
    data(2, 0xCEC0)  # ldm r6, {r6, r7}
    add(r4, r4, r6)
    add(r5, r5, r7)
    mov(r1, r0)
    ldr(r6, [r3, _CLOCKS])
    ldr(r7, [r3, _UNUSED])
    data(2, 0x44BF)  # add pc, r7: each plane below is six bytes of code
    nop()
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    add(r0, 1)
    data(2, 0x4570)  # cmp r0, lr
    bne(clock)
    sub(r0, r1, r6)
    add(r0, 1)  # past the last plane
    pop({r4})
    push({r4})
    cmp(r2, r4)
    bne(row)
    pop({r4})
    pop({r4, r5, r6, r7})
    mov(r8, r4)
    mov(r9, r5)
    mov(r10, r6)
    mov(r11, r7)


@micropython.asm_thumb
def reroute(r0, r1, r2):
    # r0 stream; r1 count; r2 routes
    add(r1, r1, r0)
    label(four)
    ldrb(r3, [r0, 0])
    data(2, 0x5CD3)  # ldrb r3, [r2, r3]
    strb(r3, [r0, 0])
    ldrb(r3, [r0, 1])
    data(2, 0x5CD3)
    strb(r3, [r0, 1])
    ldrb(r3, [r0, 2])
    data(2, 0x5CD3)
    strb(r3, [r0, 2])
    ldrb(r3, [r0, 3])
    data(2, 0x5CD3)
    strb(r3, [r0, 3])
    add(r0, 4)
    cmp(r0, r1)
    bne(four)
