// Draws each chain in its shape: the unlit parts, their light, and a blurred copy for the glow.

import { html } from "./dom.js";

const WIDEST_PITCH = 46; // CSS pixels from one LED to the next
const SHARED_PITCH = 26; // the widest for a strip that is not alone
const SQUEEZE = 0.55; // of that, a strip goes on a new line rather than get closer
const STRIP_LINE = 1.7; // in pitches
const MOST_LINES = 12;
const ROUND_FROM = 6; // a smaller LED is a square
const MOST_ROUND = 512; // drawn one by one; a larger grid is an image behind a mask
const MASKED_FROM = 4;
const LEAST_HEIGHT = 220;
const AROUND_HEIGHT = 270; // the header, a title and the inputs
const GLOW_PITCH = 4; // canvas pixels
const BRIGHTENING = 0.65; // an LED at a fifth of its power is still far brighter than a screen
const BOARD = "#14161c";
const UNLIT = "#23262f";

// Each of these gives a pitch, the size in pitches, and the centre of each round LED.
const PLANS = {
  grid({ width, height }, room) {
    const pitch = Math.min(WIDEST_PITCH, room.width / width, room.height / height);
    const place = (led) => [(led % width) + 0.5, Math.floor(led / width) + 0.5];
    return { pitch, width, height, place };
  },
  digits({ size: [width, height] }, room) {
    const pitch = Math.min(room.pitch, room.width / width, room.height / height);
    return { pitch, width, height };
  },
  ring({ width: count }, room) {
    const radius = count > 1 ? 0.5 / Math.sin(Math.PI / count) : 0;
    const side = 2 * radius + 1;
    const place = (led) => {
      const angle = (2 * Math.PI * led) / count;
      return [side / 2 + radius * Math.sin(angle), side / 2 - radius * Math.cos(angle)];
    };
    const pitch = Math.min(WIDEST_PITCH, room.width / side, room.height / side);
    return { pitch, width: side, height: side, place, radius };
  },
  strip({ width: count }, room) {
    const lines = Math.min(MOST_LINES, Math.ceil((count * room.pitch * SQUEEZE) / room.width));
    const width = lines > 1 ? Math.min(count, 4 * Math.ceil(count / lines / 4)) : count;
    const place = (led) => [(led % width) + 0.5, Math.floor(led / width) * STRIP_LINE + 0.5];
    const height = place(count - 1)[1] + 0.5;
    return { pitch: Math.min(room.pitch, room.width / width), width, height, place };
  },
};

function disc(context, x, y, radius, colour) {
  context.fillStyle = colour;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

function whiteSpot(radius) {
  const context = html("canvas", { width: 2 * radius, height: 2 * radius }).getContext("2d");
  const fade = context.createRadialGradient(radius, radius, 0, radius, radius, radius);
  fade.addColorStop(0, "#ffffffd8");
  fade.addColorStop(0.35, "#ffffff80");
  fade.addColorStop(0.9, "#ffffff00");
  disc(context, radius, radius, radius, fade);
  return context.canvas;
}

const DAZZLE = whiteSpot(16);

function shine([red, green, blue]) {
  const level = Math.max(red, green, blue) / 255;
  const strength = level ** BRIGHTENING;
  return [strength, `rgb(${red / level} ${green / level} ${blue / level} / ${strength})`];
}

class Figure {
  constructor(shape, plan) {
    this.count = shape.width * shape.height;
    this.plan = plan;
    this.box = html("div", { class: `lights ${shape.shape}`, role: "img" });
    this.box.classList.toggle("dense", shape.shape !== "ring" && plan.height > 1);
    this.box.ariaLabel = shape.title;
    const { pitch, width, height } = plan;
    this.box.style.cssText = `width: ${width * pitch}px; height: ${height * pitch}px`;
    this.box.style.setProperty("--pitch", `${pitch}px`);
    this.node = html("figure", {}, this.box, html("figcaption", {}, shape.title));
  }

  // A canvas that is drawn on in pitches.
  layer(name, scale = this.plan.pitch * devicePixelRatio) {
    const { width, height } = this.plan;
    const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
    const context = this.box.appendChild(html("canvas", { class: name, ...size })).getContext("2d");
    context.scale(size.width / width, size.height / height);
    return context;
  }

  paint(bytes) {
    const { lit, glow, plan } = this;
    for (const context of [lit, glow]) context.clearRect(0, 0, plan.width, plan.height);
    for (let led = 0; led < this.count; led++) {
      const [strength, colour] = shine(bytes.subarray(3 * led, 3 * led + 3));
      if (!strength) continue;
      glow.fillStyle = lit.fillStyle = colour;
      this.paintLed(led, colour, strength);
    }
  }
}

class Dots extends Figure {
  constructor(shape, plan) {
    super(shape, plan);
    this.places = Array.from({ length: this.count }, (_, led) => plan.place(led));
    this.round = plan.pitch >= ROUND_FROM;
    this.paintParts(this.layer("parts"), shape);
    this.glow = this.layer("glow", Math.min(plan.pitch * devicePixelRatio, GLOW_PITCH));
    this.lit = this.layer("lit");
  }

  paintParts(context, { shape, gaps }) {
    const { width, height, radius } = this.plan;
    context.fillStyle = context.strokeStyle = BOARD;
    if (shape === "ring") {
      context.arc(width / 2, height / 2, radius, 0, 2 * Math.PI);
      context.stroke();
    } else if (shape === "grid") {
      context.fillRect(0, 0, width, height);
    } else {
      for (let led = 0; led < this.count; led += width) {
        context.roundRect(0, this.places[led][1] - 0.5, Math.min(width, this.count - led), 1, 0.16);
      }
      context.fill();
    }
    for (const [x, y] of this.round ? this.places : []) {
      disc(context, x, y, 0.36, "#08090c");
      disc(context, x, y, 0.3, UNLIT);
    }
    for (const led of gaps) context.clearRect(led % width, Math.floor(led / width), 1, 1);
  }

  paintLed(led, colour, strength) {
    const { lit, glow } = this;
    const [x, y] = this.places[led];
    glow.fillRect(x - 0.5, y - 0.5, 1, 1);
    if (!this.round) return lit.fillRect(x - 0.42, y - 0.42, 0.84, 0.84);
    // A dim LED lets its lens show through, and a bright one's centre dazzles.
    disc(lit, x, y, 0.39, "#0004");
    disc(lit, x, y, 0.33, colour);
    lit.globalAlpha = strength ** 2;
    lit.drawImage(DAZZLE, x - 0.33, y - 0.33, 0.66, 0.66);
    lit.globalAlpha = 1;
  }
}

// A canvas pixel for each LED, so that a frame costs the same however many are lit.
class Panel extends Figure {
  constructor(shape, plan) {
    const pixels = plan.pitch * devicePixelRatio;
    // The mask must repeat in whole pixels of the screen.
    const round = plan.pitch >= MASKED_FROM;
    super(shape, round ? { ...plan, pitch: Math.floor(pixels) / devicePixelRatio } : plan);
    this.box.classList.add("panel");
    this.box.classList.toggle("masked", round);
    const parts = this.layer("parts squares", 1);
    parts.fillStyle = BOARD;
    parts.fillRect(0, 0, plan.width, plan.height);
    for (const led of shape.gaps) parts.clearRect(led % plan.width, Math.floor(led / plan.width), 1, 1);
    this.glow = this.layer("glow", 1);
    this.lit = this.layer("lit squares", 1);
    this.image = new ImageData(plan.width, plan.height);
    this.image.data.fill(255);
  }

  paint(bytes) {
    const { data } = this.image;
    for (let led = 0; led < this.count; led++) {
      for (let part = 0; part < 3; part++) data[4 * led + part] = bytes[3 * led + part];
    }
    for (const context of [this.lit, this.glow]) context.putImageData(this.image, 0, 0);
  }
}

class Digits extends Figure {
  constructor(shape, plan) {
    super(shape, plan);
    const trace = (polygons) => new Path2D(polygons.map((points) => `M${points}Z`).join(""));
    this.segments = shape.outlines.map(trace);
    const parts = this.layer("parts");
    parts.fillStyle = BOARD;
    for (const segment of this.segments) parts.fill(segment);
    this.glow = this.layer("glow", GLOW_PITCH);
    this.lit = this.layer("lit");
  }

  paintLed(led) {
    for (const context of [this.lit, this.glow]) context.fill(this.segments[led]);
  }
}

function figureOf(shape, room) {
  const plan = PLANS[shape.shape](shape, room);
  if (shape.shape === "digits") return new Digits(shape, plan);
  const fine = plan.pitch < ROUND_FROM || shape.width * shape.height > MOST_ROUND;
  return shape.shape === "grid" && fine ? new Panel(shape, plan) : new Dots(shape, plan);
}

export class Leds {
  #shapes = [];
  #figures = [];
  #bytes = new Uint8Array();

  constructor(node) {
    this.node = node;
    let width = node.clientWidth;
    const fit = () => {
      width = node.clientWidth;
      this.arrange(this.#shapes);
      this.#paint();
    };
    addEventListener("resize", fit);
    new ResizeObserver(() => width === node.clientWidth || requestAnimationFrame(fit)).observe(node);
  }

  arrange(shapes) {
    this.#shapes = shapes;
    const drawn = shapes.filter(({ width }) => width);
    const room = {
      width: Math.max(100, this.node.clientWidth),
      height: Math.max(LEAST_HEIGHT, (innerHeight - AROUND_HEIGHT) / Math.min(2, drawn.length)),
      pitch: drawn.length > 1 ? SHARED_PITCH : WIDEST_PITCH,
    };
    this.#figures = drawn.map((shape) => figureOf(shape, room));
    this.node.replaceChildren(...this.#figures.map(({ node }) => node));
  }

  light(base64) {
    const text = atob(base64);
    this.#bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    this.#paint();
  }

  #paint() {
    let start = 0;
    for (const figure of this.#figures) {
      const end = start + 3 * figure.count;
      if (end <= this.#bytes.length) figure.paint(this.#bytes.subarray(start, end));
      start = end;
    }
  }
}
