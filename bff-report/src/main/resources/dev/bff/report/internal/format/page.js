// Every number shown here was computed and worded with the tables; this script only looks them up.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent);
  const slider = byId("omega");
  const choice = byId("study");
  const BLUE = "#0072b2";
  const VERMILION = "#d55e00";

  function add(parent, name, attributes) {
    const element = document.createElementNS(parent.namespaceURI, name);
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
    return parent.appendChild(element);
  }

  const path = (points) => "M" + points.map((point) => point.join(" ")).join("L");

  // The figure is there at two widths. Positions are thousandths of its plot area.
  const plots = [...document.querySelectorAll("#curve svg")].map((svg) => {
    const [left, top, width, height] = svg.dataset.plot.split(" ").map(Number);
    const x = (i) => left + (width * data.x[i]) / 1000;
    const y = (line, i) => top + height * (1 - line.y[i] / 1000);
    return { svg, top, height, x, y, overlay: add(svg, "g", { class: "overlay", "pointer-events": "none" }) };
  });

  function drawOverlay(plot, at, study) {
    const { overlay, x, y } = plot;
    overlay.replaceChildren();
    add(overlay, "path", { d: `M${x(at)} ${plot.top}v${plot.height}`, stroke: BLUE, "stroke-width": 1 });
    if (study) {
      const d = path(study.y.map((_, i) => [x(i), y(study, i)]));
      add(overlay, "path", { class: "highlight", d, fill: "none", stroke: VERMILION, "stroke-width": 2.5 });
    }
    for (const line of study ? [...data.curves, study] : data.curves) {
      add(overlay, "circle", { cx: x(at), cy: y(line, at), r: 4.5, fill: line === study ? VERMILION : BLUE, stroke: "#fff" });
    }
  }

  function drawDensities(at, picked) {
    const svg = byId("densities");
    const width = Math.max(200, svg.clientWidth);
    const [margin, base] = [18, 110];
    svg.setAttribute("viewBox", `0 0 ${width} 150`);
    svg.replaceChildren();
    const across = (share) => margin + (width - 2 * margin) * share;
    const outline = (heights) => heights.map((height, i) => [across((i + 0.5) / heights.length), base - height / 2]);
    const faint = data.studies.length > 1 ? Math.max(0.05, 1.2 / Math.sqrt(data.studies.length)) : 1;
    for (const curve of data.curves) {
      const d = path([[across(0), base], ...outline(curve.priors[at]), [across(1), base]]);
      add(svg, "path", { class: "prior", d, fill: BLUE, "fill-opacity": 0.15, stroke: BLUE, "stroke-width": 1.5 });
    }
    data.likelihoods.forEach((heights, i) => {
      const style = i === picked ? { stroke: VERMILION, "stroke-width": 2.5 } : { stroke: "#222", opacity: faint };
      add(svg, "path", { d: path(outline(heights)), fill: "none", ...style });
    });
    add(svg, "path", { d: `M${across(0)} ${base}H${across(1)}`, stroke: "#222" });
    const label = (text, x, y) => {
      add(svg, "text", { x, y, "text-anchor": "middle", "font-size": 12, fill: "#222" }).textContent = text;
    };
    data.ticks.forEach((tick, i) => label(tick, across(i / (data.ticks.length - 1)), base + 16));
    label(`Effect (${data.unit})`, width / 2, base + 34);
  }

  function show() {
    const at = Number(slider.value);
    const picked = choice.value === "" ? -1 : Number(choice.value);
    const study = data.studies[picked];
    const describe = (line) =>
      `${line.label}: ${data.factor} = ${line.bf[at]}, log ${data.factor} = ${line.log[at]}` + (line.words ? `, ${line.words[at]}` : "");
    const lines = [`ω = ${data.omegas[at]}`, ...(study ? [...data.curves, study] : data.curves).map(describe)];
    byId("readout").replaceChildren(...lines.map((text) => Object.assign(document.createElement("span"), { textContent: text })));
    slider.setAttribute("aria-valuetext", lines[0]);
    plots.forEach((plot) => drawOverlay(plot, at, study));
    drawDensities(at, picked);
  }

  function nearest(count, distance) {
    let best = 0;
    for (let i = 1; i < count; i++) {
      best = distance(i) < distance(best) ? i : best;
    }
    return best;
  }

  for (const plot of plots) {
    const follow = (event) => {
      const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(plot.svg.getScreenCTM().inverse());
      const at = nearest(data.x.length, (i) => Math.abs(plot.x(i) - point.x));
      slider.value = at;
      if (event.type === "click" && data.studies.length > 0) {
        choice.value = nearest(data.studies.length, (i) => Math.abs(plot.y(data.studies[i], at) - point.y));
      }
      show();
    };
    plot.svg.addEventListener("pointermove", follow);
    plot.svg.addEventListener("click", follow);
  }

  data.studies.forEach((study, i) => choice.add(new Option(study.label, i)));
  byId("study-choice").hidden = data.studies.length === 0;
  slider.max = data.omegas.length - 1;
  slider.value = data.start;
  slider.addEventListener("input", show);
  choice.addEventListener("change", show);
  window.addEventListener("resize", show);
  byId("explorer").hidden = false;
  show();
})();
