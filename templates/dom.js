// Finding and making elements. Text only ever enters the page as text.

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(parent, selector, kind) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 * @returns {HTMLElement}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Sets a figure as the program sets its numbers, so that the switch to decimals works on it.
 * @param {string} figure
 * @returns {HTMLElement}
 */
export function typeset(figure) {
  const [exact, decimal] = figure.replaceAll("-", "−").split(" ");
  const [numer, denom] = exact.split("/");
  if (denom === undefined) {
    return make("span", "n", exact || decimal);
  }
  const parts = [make("span", "", numer), make("b", "", "/"), make("span", "", denom)];
  const number = make("span", "n", make("span", "frac", ...parts));
  number.dataset.decimal = decimal;
  return number;
}

/**
 * A figure as a fraction and a decimal side by side, of which the switch leaves the decimal.
 * @param {string} figure
 * @returns {HTMLElement}
 */
export function bothWays(figure) {
  const [exact, decimal] = figure.split(" ");
  if (!exact.includes("/")) {
    return typeset(figure);
  }
  const sign = decimal.startsWith("≈") ? " " : " = ";
  const spaced = decimal.replace("≈", "≈ ").replaceAll("-", "−");
  return make("span", "n", make("span", "exact", typeset(figure), sign), spaced);
}
