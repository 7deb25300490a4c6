// The dials that set a rule, its exact value, and its marker on the chart.

import { bothWays, find, make, typeset } from "./dom.js";
import { dialledRule, sizeOf } from "./model.js";

/**
 * @typedef {object} Guess
 * @property {import("./model.js").Rule} rule
 * @property {string} value its figure
 */

/**
 * @param {import("./model.js").Model} model
 * @param {number} stop
 * @returns {Node | string}
 */
function stopName(model, stop) {
  if (model.gates.length === 0) {
    return typeset(model.amounts[stop]);
  }
  const label = model.labels[stop - 1];
  return stop > model.n ? "nowhere" : `${model.noun} ${stop}${label ? ` (${label})` : ""}`;
}

/**
 * @param {import("./model.js").Model} model
 * @param {(guess: Guess) => void} changed called at the start too
 * @returns {void}
 */
export function startGuess(model, changed) {
  const section = find(document, "#guess", HTMLElement);
  const dials = [...section.querySelectorAll(".dial")];
  const sliders = dials.map((dial) => find(dial, "input", HTMLInputElement));
  const chart = find(section, ".chart", HTMLElement);
  const plot = find(chart, ".plot > svg", SVGSVGElement);
  const marker = make("span", "marker live");
  plot.before(marker);
  const key = make("li", "live", make("span", "key yours"), "your rule");
  find(chart, ".legend", HTMLElement).append(key);
  // The chart has a column for each trial, also where the dial skips some.
  const columns = model.stops[0].map((stop, k) => (model.gates.length === 0 ? k + 1 : stop));
  const width = columns[columns.length - 1];

  const update = () => {
    // Nothing is picked before the first threshold, so it pushes the others along.
    const first = model.stops[0][sliders[0].valueAsNumber];
    for (const [d, slider] of sliders.entries()) {
      const least = model.stops[d].filter((stop) => stop <= first).length - 1;
      slider.valueAsNumber = Math.max(slider.valueAsNumber, least);
    }
    const places = sliders.map((slider) => slider.valueAsNumber);
    const stops = places.map((place, d) => model.stops[d][place]);
    const setting = places.reduceRight((sum, place, d) => sum * model.stops[d].length + place, 0);
    const value = model.values[setting];
    for (const [d, dial] of dials.entries()) {
      const name = find(dial, "b", HTMLElement);
      name.replaceChildren(stopName(model, Math.max(stops[d], first)));
      sliders[d].setAttribute("aria-valuetext", name.textContent ?? "");
    }
    const isBest = model.optimal.includes(setting);
    const verdict = isBest ? make("strong", "", "optimal") : make("span", "aside", "not optimal");
    const lead = value.startsWith(" ≈") ? "Exact value, rounded: " : "Exact value: ";
    const score = [lead, bothWays(value), " ", verdict];
    find(section, "#score", HTMLElement).replaceChildren(...score);

    const [low, high, unit] = ["low", "high", "unit"].map((name) => Number(chart.dataset[name]));
    const height = (sizeOf(value, unit) - low) / (high - low);
    marker.style.setProperty("--x", String((columns[places[0]] - 0.5) / width));
    marker.style.setProperty("--y", String(Math.max(0, Math.min(1, height))));
    changed({ rule: dialledRule(model, stops), value });
  };

  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (event.buttons === 1) {
      const area = plot.getBoundingClientRect();
      const column = ((event.clientX - area.left) / area.width) * width + 0.5;
      const distances = columns.map((other) => Math.abs(other - column));
      sliders[0].valueAsNumber = distances.indexOf(Math.min(...distances));
      update();
    }
  };
  plot.addEventListener("pointerdown", drag);
  plot.addEventListener("pointermove", drag);
  for (const slider of sliders) {
    slider.addEventListener("input", update);
  }
  update();
}
