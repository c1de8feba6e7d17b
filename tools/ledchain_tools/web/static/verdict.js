// Each chain's limits, and each violation with its waveform.

import { byId, html, setText } from "./dom.js";
import { drawWaveform } from "./waveform.js";

function setCount(parent, count, make) {
  while (parent.children.length > count) parent.lastChild.remove();
  while (parent.children.length < count) parent.append(make());
}

// Calls `draw` only when `value` differs from the last one for this node.
const drawn = new WeakMap();
function whenChanged(node, value, draw) {
  const text = JSON.stringify(value);
  if (drawn.get(node) !== text) node.replaceChildren(...draw(value));
  drawn.set(node, text);
}

// For a narrow column, in which a number stays with its unit.
function brief(range) {
  const signs = range.replace("at least ", "≥\u00a0").replace("at most ", "≤\u00a0");
  const short = signs.replace(/^(.+) to \1$/, "$1").replace(/ (\S+) to (\S+) \1$/, "–$2 $1");
  return short.replace(/(\d) (?!to )/g, "$1\u00a0");
}

function limitRows(limits) {
  if (!limits.length) return [];
  const row = (tag, tone, ...cells) =>
    html("tr", { class: tone }, ...cells.map((cell) => html(tag, {}, cell)));
  const tones = { broken: "bad", ok: "" };
  return [
    row("th", "", "Limit", "Measured", "Allowed"),
    ...limits.map(({ rule, measured, allowed, judgement }) =>
      row("td", tones[judgement] ?? "unsure", rule, brief(measured), brief(allowed) || "any"),
    ),
  ];
}

// Limits that are kept stay folded away, and the others are always in view.
export function showChains(chains) {
  const list = byId("chains");
  setCount(list, chains.length, () => {
    const folded = html("details", {}, html("summary", { class: "quiet" }), html("table"));
    const words = [html("h3"), html("p", { class: "quiet" }), html("p")];
    return html("div", {}, ...words, html("table"), folded);
  });
  chains.forEach(({ title, facts, remarks, broken, limits }, index) => {
    const [heading, figures, said, table, folded] = list.children[index].children;
    const kept = limits.filter(({ judgement }) => judgement === "ok");
    const named = kept.some(({ allowed }) => allowed);
    heading.className = broken ? "bad" : "";
    setText(heading, title);
    setText(figures, facts.join(", "));
    setText(said, remarks.join("\n"));
    whenChanged(table, limits.filter((limit) => !kept.includes(limit)), limitRows);
    folded.hidden = !kept.length;
    setText(folded.firstChild, named ? `Limits kept: ${kept.length}` : "What was measured");
    whenChanged(folded.lastChild, kept, limitRows);
  });
}

export function showViolations(violations, waveforms) {
  const list = byId("violations");
  byId("evidence").hidden = !violations.length;
  setCount(list, violations.length, () => {
    const parts = [html("h2"), html("p", { class: "message" }), html("div"), html("p"), html("p")];
    parts[4].className = "quiet";
    return html("section", { class: "card bad violation" }, ...parts);
  });
  violations.forEach(({ chain, rule, measured, allowed, at, count, cause }, index) => {
    const [heading, message, picture, why, when] = list.children[index].children;
    const times = count > 1 ? `${count.toLocaleString("en")} times, first at` : "Once, at";
    setText(heading, "Violation");
    setText(message, `${rule}: ${measured}, allowed ${allowed}`);
    setText(why, `Likely cause: ${cause}`);
    setText(when, `${times} ${at} · ${chain}`);
    whenChanged(picture, waveforms?.[index] ?? null, (wave) => (wave ? [drawWaveform(wave)] : []));
  });
}
