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
_TURNS = const(16)
_RED = const(20)
_GREEN = const(24)
_BLUE = const(28)


@micropython.asm_thumb
def split(r0, r1, r2, r3):
    # r0 stream; r1 picture; r2 order; r3 plan
    mov(r4, r8)
    mov(r5, r9)
    mov(r6, r10)
    mov(r7, r11)
    push({r4, r5, r6, r7})
    mov(r12, r1)
    ldr(r7, [r3, _STRIDE])
    ldr(r4, [r3, _UNUSED])
    mov(r8, r4)
    mov(r4, 0)
    label(field)
    lsl(r4, r4, 6)
    add(r4, 7)
    bpl(field)
    mov(r9, r4)  # the even fields
    ldr(r4, [r3, _CLOCKS])
    mov(r11, r4)
    ldr(r4, [r3, _LEDS])
    mov(r10, r4)
    add(r4, r4, r2)
    ldr(r5, [r3, _TURNS])
    push({r4, r5})  # the end of the upper half's order, and the turns left
    label(row)
    mov(r4, r11)
    add(r4, r4, r0)
    mov(lr, r4)  # the end of the first plane
    label(clock)
    ldrh(r1, [r2, 0])  # the upper half's pixel
    data(2, 0x4461)  # add r1, r12
    ldrb(r4, [r1, 0])
    lsl(r4, r4, 4)
    add(r4, r4, r3)
    ldr(r4, [r4, _RED])
    data(2, 0x5DCE)  # ldrb r6, [r1, r7]
    lsl(r6, r6, 4)
    add(r6, r6, r3)
    ldr(r6, [r6, _GREEN])
    add(r4, r4, r6)
    add(r1, r1, r7)
    data(2, 0x5DCE)
    lsl(r6, r6, 4)
    add(r6, r6, r3)
    ldr(r6, [r6, _BLUE])
    add(r4, r4, r6)
    mov(r1, r10)
    data(2, 0x5A51)  # ldrh r1, [r2, r1]: the lower half's
    add(r2, 2)
    data(2, 0x4461)  # add r1, r12
    ldrb(r5, [r1, 0])
    lsl(r5, r5, 4)
    add(r5, r5, r3)
    ldr(r5, [r5, _RED])
    data(2, 0x5DCE)  # ldrb r6, [r1, r7]
    lsl(r6, r6, 4)
    add(r6, r6, r3)
    ldr(r6, [r6, _GREEN])
    add(r5, r5, r6)
    add(r1, r1, r7)
    data(2, 0x5DCE)
    lsl(r6, r6, 4)
    add(r6, r6, r3)
    ldr(r6, [r6, _BLUE])
    add(r5, r5, r6)
    lsr(r1, r4, 3)  # swap the upper's odd fields with the lower's even ones
    eor(r1, r5)
    mov(r6, r9)
    and_(r1, r6)
    eor(r5, r1)
    lsl(r1, r1, 3)
    eor(r4, r1)
    mov(r1, r0)
    mov(r6, r11)
    data(2, 0x44C7)  # add pc, r8: each plane below is six bytes of code
    nop()
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r1, r1, r6)
    lsr(r5, r5, 6)
    strb(r4, [r1, 0])
    add(r1, r1, r6)
    lsr(r4, r4, 6)
    strb(r5, [r1, 0])
    add(r0, 1)
    data(2, 0x4570)  # cmp r0, lr
    bne(clock)
    add(r0, r1, 1)  # past the last plane
    pop({r4, r5})
    cmp(r2, r4)
    bne(onward)
    mov(r1, r10)
    sub(r2, r2, r1)
    data(2, 0x44DC)  # add r12, r11
    sub(r5, 1)
    label(onward)
    push({r4, r5})
    bne(row)
    pop({r4, r5})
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
