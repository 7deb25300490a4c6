// One game or a thousand, and the simulated mean beside the exact value.

import { bothWays, find, make, typeset } from "./dom.js";
import { bestRule, trialOf } from "./model.js";
import { finalRank, generator, playGame } from "./simulate.js";

/** The most trials of one game that get a card. */
const CARDS = 24;

/**
 * A simulated amount, to four figures.
 * @param {import("./model.js").Model} model
 * @param {number} x
 * @returns {string}
 */
function amount(model, x) {
  const digits = Number(x.toPrecision(4)).toString().replace("-", "−");
  return model.unit === 0 || x === 0 ? digits : `${digits} × 1e${model.unit}`;
}

/**
 * @param {import("./model.js").Model} model
 * @param {import("./simulate.js").Game} game
 * @param {number} i
 * @returns {HTMLElement}
 */
function card(model, { shown, picks, refusals }, i) {
  const k = shown[i - 1];
  /** @type {Node | string} */
  let face = k < 0 ? "–" : "✓";
  if (model.trials.length === 0) {
    face = `#${finalRank(shown, i)}`;
  } else if (k >= 0 && model.amounts.length > 0) {
    face = typeset(model.amounts[trialOf(model, i).levels[k]]);
  } else if (k >= 0 && !model.window) {
    face = amount(model, trialOf(model, i).pays[k]);
  }
  const fate = picks.includes(i) ? "picked" : refusals.includes(i) ? "refused" : "";
  const word = fate === "picked" ? "pick" : fate;
  const isLit = model.amounts.length > 0 ? k >= 0 : k === 0;
  const name = make("small", "", model.labels[i - 1] || String(i));
  const lines = [name, make("b", "", face), make("small", "", word)];
  return make("li", `${fate} ${isLit ? "lit" : ""}`, ...lines);
}

/**
 * The cards of a game, and what came of it. A long game shows its picks, and its last successes or
 * the offers before its last pick.
 * @param {import("./model.js").Model} model
 * @param {import("./simulate.js").Game} game
 * @param {number} earned
 * @returns {{cards: HTMLElement[], result: string}}
 */
function retell(model, game, earned) {
  const all = game.shown.map((_, k) => k + 1);
  const isLong = all.length > CARDS;
  const lastPick = game.picks.at(-1) ?? all.length;
  const lit = all.filter((i) => (model.amounts.length > 0 ? i < lastPick : game.shown[i - 1] === 0));
  const notable = [...new Set([...lit.slice(-CARDS / 2), ...game.picks.slice(0, CARDS / 2)])];
  const cards = (isLong ? notable.sort((a, b) => a - b) : all).map((i) => card(model, game, i));
  const outcome = {
    chance: earned > 0 ? "You win." : "You lose.",
    count: `You score ${earned}.`,
    rank: `Your ${model.picks > 1 ? "ranks add up to" : "pick has rank"} ${earned}.`,
    payment: `You earn ${amount(model, earned)}.`,
  }[model.measure];
  const sentences = [
    game.picks.length === 0 ? "Nothing was picked." : "",
    outcome,
    all.length < model.n ? `The game ended after ${model.noun} ${all.length}.` : "",
    model.trials.length === 0 ? "#1 is the best of all; a strong frame marks the best so far." : "",
    isLong ? `Only some of the ${all.length} ${model.noun}s are shown.` : "",
  ];
  return { cards, result: sentences.filter(Boolean).join(" ") };
}

/**
 * @param {import("./model.js").Model} model
 * @returns {(guess: import("./guess.js").Guess) => void} sets the rule that the class plays
 */
export function startPlay(model) {
  /** @param {string} id */
  const part = (id) => find(document, `#${id}`, HTMLElement);
  const seed = find(document, "#seed", HTMLInputElement);
  const useBest = find(document, "#use-best", HTMLInputElement);
  const best = { rule: bestRule(model), value: model.value };
  let guess = best;
  let random = generator("");
  let tally = { games: 0, sum: 0, squares: 0 };

  const reset = () => {
    random = generator(seed.value.trim());
    tally = { games: 0, sum: 0, squares: 0 };
    part("game").replaceChildren();
    part("result").textContent = "The same seed deals the same games, whatever the rule.";
    part("tally").hidden = true;
  };

  /** @param {string} value */
  const report = (value) => {
    const { games, sum, squares } = tally;
    const mean = sum / games;
    const error = Math.sqrt(Math.max(0, squares / games - mean ** 2) / games);
    const played = `${games.toLocaleString("en")} game${games === 1 ? "" : "s"}`;
    const sample = model.measure === "chance" ? `won ${sum} of ${played}` : `mean of ${played}`;
    const margin = amount(model, Number((2 * error).toPrecision(2)));
    const noise = games >= 100 ? `; give or take ${margin}` : "";
    part("simulated").textContent = amount(model, mean);
    part("sample").textContent = sample + noise;
    part("exact").replaceChildren(bothWays(value));
    const whose = `the value of ${useBest.checked ? "the best" : "your"} rule`;
    part("played").textContent = value.startsWith(" ≈") ? `${whose}, rounded here` : whose;
    part("tally").hidden = false;
  };

  /** @param {number} games */
  const play = (games) => {
    const { rule, value } = useBest.checked ? best : guess;
    for (let left = games; left > 0; left--) {
      const game = playGame(model, rule, random);
      const earned = game.earned.reduce((sum, x) => sum + x, 0);
      tally.games += 1;
      tally.sum += earned;
      tally.squares += earned ** 2;
      if (left === 1) {
        const { cards, result } = retell(model, game, earned);
        part("game").replaceChildren(...cards);
        part("result").textContent = `Game ${tally.games.toLocaleString("en")}: ${result}`;
      }
    }
    report(value);
  };

  part("play-one").addEventListener("click", () => play(1));
  part("play-many").addEventListener("click", () => play(1000));
  seed.addEventListener("input", reset);
  useBest.addEventListener("change", reset);
  return (next) => {
    guess = next;
    useBest.checked = false;
    reset();
  };
}
