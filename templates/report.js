// Starts the controls. The page is complete without them.

import { find } from "./dom.js";
import { startGuess } from "./guess.js";
import { startPlay } from "./play.js";
import { startStepper } from "./stepper.js";

const root = document.documentElement;

/**
 * The answer waits for its button, or for a link into it.
 * @returns {void}
 */
function startVeil() {
  const button = find(document, "#reveal", HTMLButtonElement);
  const useBest = find(document, "#use-best", HTMLInputElement);
  /** @param {boolean} shown */
  const show = (shown) => {
    root.classList.toggle("veiled", !shown);
    if (!shown && useBest.checked) {
      useBest.click();
    }
    button.classList.toggle("primary", !shown);
    button.setAttribute("aria-expanded", String(shown));
    button.textContent = shown ? "Hide the answer" : "Show the answer";
  };
  /** @param {string} hash */
  const follow = (hash) => {
    const target = document.getElementById(hash.slice(1));
    if (target?.closest(".answer")) {
      show(true);
      target.closest("details")?.setAttribute("open", "");
      target.scrollIntoView();
    }
  };
  button.addEventListener("click", () => show(root.classList.contains("veiled")));
  for (const link of find(document, "nav", HTMLElement).querySelectorAll("a")) {
    link.addEventListener("click", () => follow(link.hash));
  }
  addEventListener("hashchange", () => follow(location.hash));
  follow(location.hash);
}

/**
 * Closes the folds, but for printing.
 * @returns {void}
 */
function startFolds() {
  /** @type {HTMLDetailsElement[]} */
  let closed = [...document.querySelectorAll("details")];
  /** @param {boolean} open */
  const set = (open) => {
    for (const fold of closed) {
      fold.open = open;
    }
  };
  set(false);
  addEventListener("beforeprint", () => {
    closed = [...document.querySelectorAll("details")].filter((fold) => !fold.open);
    set(true);
  });
  addEventListener("afterprint", () => set(false));
}

/** @returns {void} */
function startSwitches() {
  const decimals = find(document, "#decimals", HTMLButtonElement);
  decimals.addEventListener("click", () => {
    decimals.setAttribute("aria-pressed", String(root.classList.toggle("decimals")));
  });
  find(document, "#theme", HTMLButtonElement).addEventListener("click", () => {
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? preferred) === "dark" ? "light" : "dark";
  });
}

/** @type {import("./model.js").Model} */
const problem = JSON.parse(find(document, "#model", HTMLScriptElement).text);
startFolds();
startVeil();
startSwitches();
startGuess(problem, startPlay(problem));
const pivots = document.getElementById("stepper");
if (pivots) {
  startStepper(pivots);
}
