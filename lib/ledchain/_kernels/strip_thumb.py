"""strip.py for Cortex-M. The assembly is Thumb-1, which all of them run."""

# ruff: noqa: F821
# mypy: ignore-errors

import micropython

_id = id  # a built-in is slower to look up
if _id(1) != 3 or _id([]) >> 30:
    raise ImportError  # another form of small int, or a heap whose addresses id() mangles


@micropython.viper
def set_item(strip, index, colour):
    # Reads the objects directly, as each call into the runtime takes 2 µs. The id of a small int
    # is twice its value plus one; that of an object is its address, where its type comes first.
    key = _id
    shape = ptr32(int(key(strip._shape)))  # type, length, tuple, list, raw
    word = int(key(colour))
    spare = 1  # any bit that a colour must not have
    if word & 1:
        spare = word >> 25
        red = word >> 16
        green = word >> 8
    elif not word << 30 | word >> 30:
        items = ptr32(word)  # a tuple: type, length, items
        length = items[1] if items[0] == shape[2] else 0
        if items[0] == shape[3]:  # a list: type, capacity, length, address of items
            length = items[2]
            items = ptr32(items[3] - 8)
        if length == 3:
            red = items[2]
            green = items[3]
            word = items[4]
            spare = (red | green | word) >> 9 | red & green & word & 1 ^ 1
    raw = ptr32(shape[4])  # type, flags, length, address of bytes
    at = int(key(index))
    spare |= at & 1 ^ 1
    at = 3 * (at >> 1)
    if at < 0:
        at += raw[2]
    if spare or uint(at) >= uint(raw[2]):
        strip._set_checked(index, colour)
        return
    pixel = ptr8(raw[3] + at)
    pixel[0] = red >> 1
    pixel[1] = green >> 1
    pixel[2] = word >> 1
    if strip.auto_write:
        strip.show()


@micropython.asm_thumb
def repeat(r0, r1):
    # r0 raw; r1 n
    ldrb(r2, [r0, 0])
    ldrb(r3, [r0, 1])
    ldrb(r4, [r0, 2])
    label(pixel)
    strb(r2, [r0, 0])
    strb(r3, [r0, 1])
    strb(r4, [r0, 2])
    add(r0, 3)
    sub(r1, 1)
    bne(pixel)


@micropython.asm_thumb
def tone(r0, r1, r2, r3):
    # r0 frame; r1 raw; r2 curve; r3 plan
    push({r0, r1, r3})
    mov(r7, 0)  # the sum
    ldr(r4, [r3, 8])  # runs left
    label(run)
    add(r3, 12)
    mov(r12, r3)
    pop({r0, r1, r5})
    push({r0, r1, r5})
    push({r4})
    ldr(r4, [r3, 0])
    add(r1, r1, r4)  # source
    ldr(r4, [r3, 4])
    add(r0, r0, r4)  # target
    ldr(r3, [r3, 8])  # scale
    ldr(r6, [r5, 0])
    add(r6, r6, r1)  # the source's end
    ldr(r5, [r5, 4])  # step
    label(byte)
    ldrb(r4, [r1, 0])
    add(r4, r4, r2)
    ldrb(r4, [r4, 0])
    mul(r4, r3)
    lsr(r4, r4, 8)
    strb(r4, [r0, 0])
    add(r7, r7, r4)
    add(r0, r0, r5)
    add(r1, 3)
    cmp(r1, r6)
    bcc(byte)
    mov(r3, r12)
    pop({r4})
    sub(r4, 1)
    bne(run)
    pop({r0, r1, r3})
    mov(r0, r7)
