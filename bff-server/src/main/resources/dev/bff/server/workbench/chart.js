// Draws a result's figure at the page's width and in its theme. The server has placed everything between 0 and 1.
import { html, svg } from "./dom.js";

const STYLES = 6;
const LETTER = 7;
const DOT = "M9 5a4 4 0 1 0 8 0a4 4 0 1 0 -8 0";
const BOX = "M1 0H25V10H1Z";
/** What stands in the legend for a series that is no line. @type {Record<string, string>} */
const SAMPLES = { area: BOX, region: BOX, dots: DOT, bubbles: DOT, stems: DOT };

/** Leaves out the ticks whose labels would touch. @param {Pick<Axis, "ticks">} axis @param {number} length @param {(label: string) => number} room */
function spaced(axis, length, room) {
  let end = -Infinity;
  return [...axis.ticks].sort((a, b) => a[0] - b[0]).filter(([at, label]) => {
    const fits = at * length - room(label) / 2 >= end;
    if (fits) end = at * length + room(label) / 2;
    return fits;
  });
}

/** @param {string} label */
const wide = (label) => label.length * LETTER + 8;

/** @param {string} text @param {number} x @param {number} y @param {string} [anchor] @param {string} [kind] */
const label = (text, x, y, anchor = "middle", kind = "") => svg("text", { x, y, "text-anchor": anchor, class: kind }, text);

/** @param {Lines["series"][number]} series @param {(at: number) => number} x @param {(at: number) => number} y */
function drawn(series, x, y) {
  const kind = `series ${series.kind} s${series.style % STYLES}`;
  if (["dots", "bubbles", "stems"].includes(series.kind)) {
    return series.y.flatMap((at, i) => at === null ? [] : [
      svg("circle", { cx: x(series.x[i]), cy: y(at), r: series.sizes.length ? 3 + 13 * series.sizes[i] : 3.5, class: kind }),
      ...(series.kind === "stems" ? [svg("path", { d: `M${x(series.x[i])} ${y(0)}V${y(at)}`, class: kind })] : []),
    ]);
  }
  const steps = series.y.map((at, i) =>
    at === null ? "" : `${(series.y[i - 1] ?? null) === null ? "M" : "L"}${x(series.x[i]).toFixed(1)} ${y(at).toFixed(1)}`);
  // The regions of a map lie inside each other, so equal tints add up to deeper ones.
  return [svg("path", { d: steps.join(""), ...(series.kind === "region" ? tint(series, series.style ? 0.2 : 0) : { class: kind }) })];
}

/** @param {Lines["series"][number]} region @param {number} opacity */
const tint = (region, opacity) => ({ class: region.style > 0 ? "for" : "against", opacity });

/** @param {Lines} panel @param {number} width */
function lines(panel, width) {
  const under = panel.x.ratios.length ? 42 : 26;
  const height = Math.max(260, Math.min(panel.bands.length ? 400 : 300, width * 0.52)) + under - 26;
  const left = 8 + Math.max(24, ...panel.y.ticks.map(([, text]) => wide(text)));
  const [right, top, bottom] = [width - 18, 24, height - under];
  const x = (/** @type {number} */ at) => left + at * (right - left);
  const y = (/** @type {number} */ at) => bottom - at * (bottom - top);
  const rule = (/** @type {number} */ at, /** @type {string} */ kind) =>
    svg("line", { x1: left, x2: right, y1: y(at), y2: y(at), class: kind });
  const plot = svg("svg", { class: "plot", x: left, y: top, width: right - left, height: bottom - top, viewBox: `${left} ${top} ${right - left} ${bottom - top}` },
    ...panel.series.flatMap((series) => drawn(series, x, y)));
  const ratios = new Map(panel.x.ticks.map(([at], i) => [at, panel.x.ratios[i] ?? ""]));
  const guides = spaced({ ticks: panel.guides }, right - left, wide);
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${panel.y.title}, against ${panel.x.title}` },
    ...panel.bands.map(([from, to, strength]) =>
      svg("rect", { x: left, width: right - left, y: y(Math.max(from, to)), height: Math.abs(y(from) - y(to)),
        class: strength > 0 ? "for" : "against", opacity: 0.24 * Math.abs(strength) })),
    ...spaced(panel.y, bottom - top, () => 18).flatMap(([at, text]) => [rule(at, "grid"), label(text, left - 8, y(at) + 4, "end")]),
    ...spaced(panel.x, right - left, (text) => Math.max(wide(text), under - 26 ? 44 : 0))
      .flatMap(([at, text]) => [label(text, x(at), bottom + 18), label(ratios.get(at) ?? "", x(at), bottom + 34)]),
    ...panel.bands.filter(([from, to]) => Math.abs(y(from) - y(to)) >= 13)
      .map(([from, to, , words]) => label(words, right - 6, (y(from) + y(to)) / 2 + 4, "end", "band")),
    ...guides.flatMap(([at, text]) => [svg("line", { x1: x(at), x2: x(at), y1: top, y2: bottom, class: "guide" }), label(text, x(at), top - 7)]),
    ...(panel.zero === null ? [] : [rule(panel.zero, "zero")]),
    plot,
    ...panel.marks.flatMap(([across, up, text]) => [
      svg("circle", { cx: x(across), cy: y(up), r: 4, class: "mark" }),
      label(text, Math.min(Math.max(x(across), left + wide(text) / 2), right - wide(text) / 2), Math.max(y(up) - 11, top + 12), "middle", "marked"),
    ]));
}

/** @param {Lines} panel */
function legend(panel) {
  const named = new Map(panel.series.filter((series) => series.label).map((series) => [series.label, series]));
  return html("ul", { class: "legend" }, ...[...named.values()].map((series) =>
    html("li", {}, svg("svg", { width: 26, height: 10, "aria-hidden": "true" },
      svg("path", {
        d: SAMPLES[series.kind] ?? "M1 5H25",
        ...(series.kind === "region" ? tint(series, 0.0055 * Math.abs(series.style)) : { class: `series ${series.kind} s${series.style % STYLES}` }),
      })), series.label)));
}

/** @param {Rows} panel @param {Rows["rows"][number]} row */
function interval(panel, row) {
  const percent = (/** @type {number} */ at) => `${100 * Math.min(1, Math.max(0, at))}%`;
  const [from, centre, to] = row.span;
  const drawing = svg("svg", { class: `span ${row.mark}`, "aria-hidden": "true" });
  if (panel.zero !== null) drawing.append(svg("line", { x1: percent(panel.zero), x2: percent(panel.zero), y1: 0, y2: "100%", class: "zero" }));
  if (row.span.length) drawing.append(svg("line", { x1: percent(from ?? 0), x2: percent(to ?? 1), y1: "50%", y2: "50%", class: "reach" }));
  if (typeof centre === "number") {
    const half = 2 + 3 * row.size;
    drawing.append(row.mark === "square"
      ? svg("rect", { x: percent(centre), y: "50%", width: 2 * half, height: 2 * half, transform: `translate(${-half} ${-half})` })
      : svg("circle", { cx: percent(centre), cy: "50%", r: 4.5 }));
  }
  return drawing;
}

/** A panel of rows is a table, so that long names wrap and can be read aloud. @param {Rows} panel @param {number} width */
function rows(panel, width) {
  const ticks = spaced(panel.x, width * 0.28, wide)
    .map(([at, text]) => svg("text", { x: `${100 * at}%`, y: 16, "text-anchor": "middle" }, text));
  return html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": panel.title }, html("table", { class: "rows" },
    html("thead", {}, html("tr", {}, ...["Study", panel.x.title, ...panel.headings].map((text) => html("th", { scope: "col" }, text)))),
    html("tbody", {}, ...panel.rows.map((row) => html("tr", { class: row.mark }, html("th", { scope: "row" }, row.label),
      html("td", {}, interval(panel, row)), ...panel.headings.map((_, i) => html("td", {}, row.texts[i] ?? ""))))),
    html("tfoot", { "aria-hidden": "true" }, html("tr", {}, html("td"), html("td", {}, svg("svg", { class: "span" }, ...ticks),
      html("div", { class: "sides" }, ...panel.sides.map((side) => html("span", {}, side))))))));
}

/** @param {Lines | Rows} panel @param {number} width */
export function chart(panel, width) {
  const body = panel.kind === "rows"
    ? [rows(panel, width)]
    : [html("p", { class: "axis" }, panel.y.title), lines(panel, width), html("p", { class: "axis across" }, panel.x.title), legend(panel)];
  const captions = [...panel.captions, panel.x.note, panel.kind === "rows" ? "" : panel.y.note].filter(Boolean);
  return html("figure", {}, ...(panel.title ? [html("h3", {}, panel.title)] : []), ...body,
    ...(captions.length ? [html("figcaption", {}, captions.join(" "))] : []));
}
