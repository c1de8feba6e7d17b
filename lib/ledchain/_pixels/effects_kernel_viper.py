"""effects_kernel.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython


@micropython.viper
def sweep(raw: ptr8, n: int, size: int, palette: ptr8, phase: int, step: int):
    if size == 4:
        for at in range(n):
            raw[(at << 2) + 3] = 0
    end = int(raw) + size * n
    while int(raw) != end:
        n = phase >> 16 & 255  # the first three names have registers
        n += n + n + int(palette)
        raw[0] = ptr8(n)[0]
        raw[1] = ptr8(n)[1]
        raw[2] = ptr8(n)[2]
        raw = ptr8(int(raw) + size)
        phase += step


@micropython.viper
def look_up(raw: ptr8, size: int, palette: ptr8, wide: int, indices):
    keys = ptr8(indices)
    n = int(len(indices))
    for pixel in range(n if size == 4 else 0):
        raw[(pixel << 2) + 3] = palette[(keys[pixel] << 2) + 3] if wide == 4 else 0
    table = int(palette)
    for pixel in range(n):
        palette = ptr8(wide * keys[pixel] + table)
        raw[0] = palette[0]
        raw[1] = palette[1]
        raw[2] = palette[2]
        raw = ptr8(int(raw) + size)


@micropython.viper
def ramp(raw: ptr8, n: int, size: int, first: ptr8, last: ptr8):
    end = size * n
    for channel in range(size):
        step = 0
        if n > 1:
            step = (last[channel] - first[channel] << 20) // (n - 1)
        level = first[channel] << 20 | 1 << 19
        at = channel
        while at < end:
            raw[at] = level >> 20
            level += step
            at += size


@micropython.viper
def mix(raw: ptr8, n: int, size: int, other, amount: int):
    targets = ptr8(other)
    length = int(len(other))
    source = 0
    for at in range(size * n):
        gap = (targets[source] - raw[at]) * amount
        if gap > 0:
            gap += 255
        raw[at] += gap >> 8
        source += 1
        if source == length:
            source = 0


@micropython.viper
def flip(raw: ptr8, start: int, stop: int, size: int):
    low = ptr8(int(raw) + size * start)
    high = ptr8(int(raw) + size * (stop - 1))
    for _ in range(stop - start >> 1):
        red = low[0]
        green = low[1]
        blue = low[2]
        low[0] = high[0]
        low[1] = high[1]
        low[2] = high[2]
        high[0] = red
        high[1] = green
        high[2] = blue
        if size & 4:
            white = low[3]
            low[3] = high[3]
            high[3] = white
        low = ptr8(int(low) + size)
        high = ptr8(int(high) - size)


@micropython.viper
def rotate(raw: ptr8, n: int, size: int, by: int):
    # Each pixel is carried to its place, and the one that was there carried on, round each cycle.
    end = int(raw) + size * n
    start = int(raw)
    by *= size
    left = n
    while left:
        raw = ptr8(start)
        carried = raw[0] | raw[1] << 8 | raw[2] << 16 | raw[size - 1] << 24
        while True:
            raw = ptr8(int(raw) + by)
            if int(raw) - end >= 0:
                raw = ptr8(int(raw) - size * n)
            found = raw[0] | raw[1] << 8 | raw[2] << 16 | raw[size - 1] << 24
            raw[0] = carried
            raw[1] = carried >> 8
            raw[2] = carried >> 16
            raw[size - 1] = carried >> 24
            carried = found
            left -= 1
            if int(raw) == start:
                break
        start += size


@micropython.viper
def add(raw: ptr8, n: int, size: int, other):
    more = ptr8(other)
    length = int(len(other))
    source = 0
    for at in range(size * n):
        total = raw[at] + more[source]
        raw[at] = 255 if total >> 8 else total
        source += 1
        if source == length:
            source = 0


@micropython.viper
def blur(raw: ptr8, length: int, span: int, step: int, side: int):
    start = int(raw)
    end = start + length
    while start != end:
        last = start + span - step
        for offset in range(step):
            raw = ptr8(start + offset)
            here = raw[0]
            rise = 0  # from the value before
            while int(raw) - last < 0:
                further = raw[step] - here
                raw[0] = here + ((further - rise) * side + 128 >> 8)
                here += further
                rise = further
                raw = ptr8(int(raw) + step)
            raw[0] = here + (128 - rise * side >> 8)
        start += span


@micropython.viper
def noise(raw: ptr8, n: int, size: int, palette: ptr8, width: int, t: int, scale: int):
    for row in range(n // width):
        y = row * scale
        reached = -1
        left = 0
        right = 0
        x = 0
        for _ in range(width):
            while reached <= x >> 8:
                reached += 1
                left = right
                for below in range(2 if y & 255 else 1):
                    time = t + (reached * 97 + ((y >> 8) + below) * 163 & 255)
                    seed = reached * 0x2F6B + ((y >> 8) + below) * 0x45D9 + (time >> 8) * 0x1B87
                    level = 0
                    for _ in range(2):
                        earlier = level
                        level = seed & 0x7FFF
                        level = (level ^ level >> 7) * 0x5A6D & 0x7FFF
                        level = (level ^ level >> 6) * 0x3C4F >> 7 & 255
                        seed += 0x1B87
                    part = time & 255
                    part = part * part * (768 - 2 * part) >> 16
                    level = earlier + ((level - earlier) * part >> 8)
                    if below:
                        part = y & 255
                        part = part * part * (768 - 2 * part) >> 16
                        level = right + ((level - right) * part >> 8)
                    right = level
            part = x & 255
            level = left + ((right - left) * (part * part * (768 - 2 * part) >> 16) >> 8)
            entry = ptr8(3 * level + int(palette))
            raw[size - 1] = 0
            raw[0] = entry[0]
            raw[1] = entry[1]
            raw[2] = entry[2]
            raw = ptr8(int(raw) + size)
            x += scale
