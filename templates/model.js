// The game, as the program wrote it into the page, and the rules that can be played.
//
// A figure is an exact value as finished text, such as "29/70 ≈0.414286"; a long fraction is left
// out. The script works out no exact value, and its floats only simulate and draw.

/**
 * @typedef {object} Trial
 * @property {number[]} chances the running sums of the outcomes' probabilities
 * @property {number[]} pays by outcome, in units; empty if a pick wins or loses
 * @property {number[]} levels for offers, the place of each outcome among `amounts`
 */

/**
 * @typedef {object} Stretch a part of the best rule; all count from 1
 * @property {number} used the picks used so far
 * @property {number[]} trials the first and the last
 * @property {number[][]} outcomes the ranges that are picked
 */

/**
 * @typedef {object} Model
 * @property {number} n
 * @property {number} picks
 * @property {boolean} mustPick
 * @property {number} accept
 * @property {number[] | null} horizon the running sums of the chances of 1, 2, .., n trials
 * @property {string} noun
 * @property {string[]} labels
 * @property {"chance" | "count" | "rank" | "payment"} measure
 * @property {Trial[]} trials one for all if they are alike; none for candidates
 * @property {number[] | null} window a pick wins from the k-th last success to the l-th last
 * @property {number[] | null} rankPays by final rank; later ranks share one outcome and earn 0
 * @property {number} unit the power of ten that pays count in
 * @property {string[]} amounts the different offers as figures, ascending
 * @property {number[][]} stops for each dial, the trials or levels that it can be set to
 * @property {(number | null)[]} gates the dial that admits each rank so far; empty for offers
 * @property {boolean} byPicks whether the later dials are for later picks
 * @property {string[]} values the figure of each setting, with the first dial turning fastest
 * @property {number[]} optimal the settings that reach the best value
 * @property {string} value the best value's figure
 * @property {Stretch[]} rule
 */

/**
 * Whether to pick outcome `k`, from 0, of trial `i`, from 1, after `used` picks.
 * @typedef {(i: number, used: number, k: number) => boolean} Rule
 */

/**
 * @param {Model} model
 * @param {number} i
 * @returns {Trial}
 */
export function trialOf(model, i) {
  return model.trials[Math.min(i, model.trials.length) - 1];
}

/**
 * @param {Model} model
 * @returns {Rule}
 */
export function bestRule(model) {
  /** @type {number[][][][]} */
  const picked = [];
  for (const { used, trials, outcomes } of model.rule) {
    picked[used] ??= [];
    for (let i = trials[0]; i <= trials[1]; i++) {
      picked[used][i] = outcomes;
    }
  }
  return (i, used, k) => (picked[used]?.[i] ?? []).some(([from, to]) => from <= k + 1 && k < to);
}

/**
 * The rule whose value is `model.values[setting]`.
 * @param {Model} model
 * @param {number[]} stops where each dial stands
 * @returns {Rule}
 */
export function dialledRule(model, stops) {
  if (model.gates.length === 0) {
    return (i, used, k) => {
      const { levels, pays } = trialOf(model, i);
      return levels[k] >= stops[0] || (model.picks - used > model.n - i && pays[k] > 0);
    };
  }
  return (i, used, k) => {
    const gate = model.gates[k] ?? null;
    const dial = model.byPicks ? Math.min(used, stops.length - 1) : gate;
    return gate !== null && dial !== null && i >= stops[0] && i >= stops[dial];
  };
}

/**
 * A figure in units of `10^unit`. Its own size may be past the range of a float.
 * @param {string} figure
 * @param {number} unit
 * @returns {number}
 */
export function sizeOf(figure, unit) {
  const [mantissa, exponent = "0"] = figure.split(" ")[1].replace("≈", "").split("e");
  return Number(`${mantissa}e${Number(exponent) - unit}`);
}
