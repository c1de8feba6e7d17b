"""A user's script that calls the whole public API. It is only type-checked."""

from array import array

import numpy
from typing_extensions import assert_type

from ledchain import (
    CS8818,
    HC595,
    HUB12,
    HUB75,
    LD1016H,
    LD1018,
    LD1071,
    MBI5026,
    SK6812,
    STP16CP05,
    WS2811,
    WS2812B,
    WS2813,
    WS2815,
    WS2818A,
    WS2818B,
    Digits,
    Matrix,
    Player,
    Receiver,
    design,
    font,
    hsv,
    load_image,
    neopixel,
    palette,
)


async def strips() -> None:
    for chip in (WS2811, WS2812B, WS2813, WS2815, WS2818B):
        chip(0, 8, lanes=2, backup=True, background=False).deinit()
    with SK6812(1, 4, auto_white=True, pixel_order="GRBW", transport="pio") as white:
        white[0] = 0, 0, 0, 255
        white.auto_white = white.background = False
    strip = WS2818A(0, 64, brightness=0.5, gamma=2.2, max_milliamps=500, fast=True)
    strip[0], strip[1], strip[2] = hsv(10, value=40), (1, 2, 3), [numpy.uint8(1), 2, 3]
    strip[0:2], strip[2:4] = (255, 0, 0), [0xFF, (1, 2, 3)]
    assert_type(strip[0], tuple[int, ...])
    assert_type(strip[1:3], list[tuple[int, ...]])
    strip.set_rgb(0, 1, 2, 3)
    strip.set_hsv(0, 1, 2, 3)
    strip.fill(0)
    strip.load(numpy.zeros((64, 3), numpy.uint8))
    strip.rainbow(1, span=128, palette=palette(0, (255, 0, 0)))
    strip.gradient(0, 0xFF)
    strip.look_up(bytes(64), [0, 0xFF])
    strip.noise(1, scale=20, palette="fire")
    strip.blend(assert_type(strip.save(), bytearray), 0.5)
    strip.add(0x10)
    strip.blur(0.5)
    strip.fade(0.5)
    strip.rotate(-1)
    strip.brightness, strip.gamma, strip.white_balance = 1, 2, (1, 0.9, 0.8)
    strip.dither = strip.auto_write = True
    strip.channel_milliamps = strip.idle_milliamps = strip.max_milliamps = None
    assert_type(strip.milliamps + strip.channel_milliamps, float)
    assert_type(strip.n + strip.bpp + len(strip), int)
    print(strip.busy, strip.within_datasheet, strip.transport.upper())
    strip.show()
    strip.write()
    strip.wait()
    await strip.show_async()

    part = strip.segment(8, 24, reverse=True).segment(0)
    part.rainbow()
    grid = part.grid(4, 4, serpentine=False, tiles=(1, 1), rotation=90, mirror_x=True)
    grid[0, 1] = 0xFF
    assert_type(grid[grid.width - 1, grid.height - 1], tuple[int, ...])
    grid.pixel(0, 0, 1)
    grid.hline(0, 0, 2, 1)
    grid.vline(0, 0, 2, 1)
    grid.line(0, 0, 2, 2, (1, 2, 3))
    grid.rect(0, 0, 2, 2, 1, fill=True)
    grid.fill_rect(0, 0, 2, 2, 1)
    grid.circle(1, 1, 1, 1)
    grid.ellipse(1, 1, 1, 1, 1, True)
    grid.poly(0, 0, array("h", (0, 0, 1, 1)), 1)
    grid.text("a", 0, 0, size=1)
    grid.scroll(1, 0)
    grid.blit(object(), 0, 0, palette=[0, 1])
    grid.noise(0.5)
    grid.render()


def chains() -> None:
    for chip in (CS8818, HC595, LD1016H, MBI5026, STP16CP05):
        chip(2, 3, 4).deinit()
    chain = LD1018(2, 3, 4, 5, chips=2, bits=4, dout=6, baudrate=1_000_000)
    chain[0], chain[1:3] = 1, [2, 3]
    chain.load(bytes(32))
    assert_type(chain[0] + chain.chips + chain.baudrate + chain.bits + chain.shown_bits, int)
    assert_type(chain.count_chips(), int)
    assert_type(chain.refresh_rate, float)
    chain.check()
    chain.refresh()
    with chain.get_pin(0) as pin:
        pin.switch_to_output()
        pin.value = not pin.value

    pwm = LD1071(7, 8, 9, 10, dout=11, rext=900, milliamps=10)
    pwm.fill(pwm.level(128))
    pwm.gain, pwm.milliamps, pwm.one_shot = [255], 10, True
    assert_type(pwm.find_faults("open") + pwm.read_configuration(), list[int])
    assert_type(pwm.pwm_frequency, int | None)
    pwm.reset()
    pwm.nop()
    view = pwm.pixels([(0, 1, 2)], brightness=0.5)
    view[0] = 1, 2, 3

    panel = Matrix(chain, rows=range(12, 16), bits=4, rotation=90)
    panel[0, 0] = panel[1, 1]
    panel.text("a", 0, 0, 15)
    panel.ellipse(1, 1, 1, 1, 15)
    assert_type(panel.duty, float)
    print(panel.framebuffer)


def signs_and_clocks() -> None:
    sign = WS2812B(0, 256).grid(32, 8, columns=True)
    logo = load_image("logo.bmp")
    sign.blit(logo, 0, 0, key=0)
    sign.text("21°C", logo.width, 0, 0xFF8000, font=font)
    assert_type(sign.text_width("21°C", font=font), int)
    sign.scroll(-1, 0, fill=(0, 0, 0))
    sign.poly(0, 0, [0, 0, 1, 1], 1)
    WS2812B(1, 3).grid(2, 2, map=[0, 1, -1, 2]).show()
    WS2812B(2, 3).grid(2, 2, map="ledmap.json").show()

    chain = HC595(3, 4, 5, chips=2, invert=True)
    rows = Matrix(chain, row_channels=range(8, 12), active_high=True, columns=8)
    digits = Digits(rows, 4, segments="abcdefg:", reverse=True)
    digits.print("12:34")
    digits.print(-1.5)
    digits[0], digits[1], digits.brightness = "A", 0x7F, 0.5
    digits.show()


async def colour_panels() -> None:
    colour = Matrix(LD1071(2, 3, 4, 5, chips=3), rows=range(6, 14)).pixels()
    colour[0, 0] = 1, 2, 3
    HUB75(64, 32, board="interstate75", multiplex=1, chip="FM6126A", tiles=(2, 1)).deinit()
    panel = HUB75(64, 32, rgb=range(6), address=range(6, 10), clock=11, latch=12, enable=13)
    panel[1, 2] = 0xFF
    assert_type(panel[1, 2], tuple[int, ...])
    panel.blit(colour, 0, 0)
    panel.brightness, panel.gamma, panel.white_balance = 0.5, 2, (1, 0.9, 0.8)
    assert_type(panel.refresh_rate + panel.duty, float)
    p10 = HUB12(32, 16, data=14, clock=15, latch=16, enable=17, address=(18, 19))
    p10.text("OPEN", 0, 0, 255, font=font)

    with Player([panel, p10], "show.fseq", offset=3, loop=True) as player:
        player.seek(player.length - player.position)
        assert_type(player.poll() or player.playing, bool)
        assert_type(player.frames + player.skipped, int)
        player.run()
        await player.serve()


async def the_rest() -> None:
    np = neopixel.NeoPixel(0, 8, bpp=3, timing=1)
    np[0] = 1, 2, 3
    np.fill((1, 2, 3))
    print(np.buf[0], np.ORDER, np.pin, np.timing, np.byteorder)
    neopixel.NeoPixel(0, 8, brightness=0.5, auto_write=False, pixel_order=neopixel.GRB).show()

    with Receiver([WS2818A(0, 8), LD1018(2, 3, 4), np], "sacn", bpp=[3, 1, 4]) as receiver:
        assert_type(receiver.feed(b"") or receiver.poll() or receiver.live, bool)
        assert_type(receiver.frames + receiver.dropped + receiver.bad + receiver.ignored, int)
        if receiver.live:
            receiver.run()
        await receiver.serve()


def sizing() -> None:
    ohms = design.nearest_ohms(design.rext_ohms("LD1018", 20))
    assert_type(design.output_milliamps("LD1018", ohms), float)
    assert_type(design.gain_for(10, ohms), int)
    print(design.current_spread("LD1018", ohms), design.load_ohms(20, vled=5, vf=2, vout=1))
    print(design.dissipation_milliwatts("LD1018", 20), design.max_milliwatts("LD1018"))
    print(design.max_milliamps("LD1018"), design.supply_milliamps("WS2818A"))
    print(design.logic_high_volts("LD1018"), design.needs_level_shifter("LD1018"))
    print(design.pwm_rate(), design.frame_rate("WS2818A", 30))
