"""A second checker for `full` and `game-full` certificates, after docs/format.md.

Usage: python3 examples/check.py CERTIFICATE...

It proves that `value` is the optimal value of the instance. It leaves out the policy,
the thresholds or rule, the prophet, uniqueness and Theorems 3.1 and 4.1: those keys
must be there, but are not read. It has no limits on time or memory.

Exit status: 0 proved, 1 wrong, 2 malformed or another kind; the highest over all files.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

from check_problems import GAMES, PROBLEMS, count, horizon, odds, outcomes
from check_read import fields, integer, need, parse, rational, rationals

KEYS = {
    "full": "thresholds unique theorem_4_1",
    "game-full": "play prophet rule",
}
SHARED_KEYS = "format kind instance value rewards y pi w z theorem_3_1"
LEFT_OUT = "policy, thresholds or rule, prophet, uniqueness, Theorems 3.1 and 4.1"


class Wrong(Exception):
    """The file is well formed, but these rules fail."""


def full(c: dict[str, Any]) -> dict[str, bool]:
    """Whether each rule for the optimality of a `full` certificate holds."""
    n, rewards = count(c["instance"], PROBLEMS), rationals(c["rewards"], "rewards")
    need(len(rewards) == n, f"rewards has {len(rewards)} entries, not n")
    p, r = odds(c["instance"], n)
    value, y = rational(c["value"], "value"), rationals(c["y"], "y", n)
    w, z = rationals(c["w"], "w", n + 1), rationals(c["z"], "z", n + 1)
    rules = {"P row end": w[n] == 0, "FF row start": z[0] == 1}
    for i, (p_i, r_i, y_i) in enumerate(zip(p, r, y, strict=True), 1):
        rules[f"reward {i}"] = rewards[i - 1] == r_i
        rules[f"P row stop {i}"] = w[i - 1] >= (1 - p_i) * w[i] + p_i * r_i
        rules[f"P row continue {i}"] = w[i - 1] >= w[i]
        rules[f"FF bound y {i}"] = y_i >= 0
        rules[f"FF row cap {i}"] = y_i <= p_i * z[i - 1]
        rules[f"FF row flow {i}"] = y_i + z[i] == z[i - 1]
    rules["equal objectives"] = w[0] == sum(a * b for a, b in zip(r, y, strict=True))
    rules["the value"] = value == w[0]
    return rules


def game_full(c: dict[str, Any]) -> dict[str, bool]:
    """The same for a `game-full` certificate."""
    n, rewards = count(c["instance"], GAMES), rationals(c["rewards"], "rewards")
    need(len(rewards) >= n, f"rewards has {len(rewards)} entries, fewer than n")
    play = fields(c["play"], "play", "picks must_pick horizon accept")
    picks, must = integer(play[0], "picks", 1), play[1]
    ends, accept = horizon(play[2], n), rational(play[3], "accept")
    need(isinstance(must, bool), "must_pick is not true or false")
    need(0 <= accept <= 1, "accept is outside [0, 1]")
    trials = outcomes(c["instance"], ends, accept)
    least = c["instance"]["problem"] == "expected-rank"
    need(must or not least, "must_pick is false for the least expected rank")
    sure = all(sum(p for p, _ in trial) == 1 for trial in trials[-picks:])
    need(not must or (picks <= n and ends[-1] == 1 and sure), "picks cannot be forced")

    def left(i: int) -> range:
        return range(min(picks, n - i) if must else picks, max(picks - i, 1) - 1, -1)

    def read(key: str, names: list[Any]) -> dict[Any, Fraction]:
        return dict(zip(names, rationals(c[key], key, len(names)), strict=True))

    shown = {i: dict(enumerate(trial, 1)) for i, trial in enumerate(trials, 1)}
    states = [(i, j) for i in range(n + 1) for j in left(i)]
    moves = [(i, j, k) for i in shown for j in left(i - 1) for k in shown[i]]
    claimed = read("rewards", [(i, k) for i in shown for k in shown[i]])
    w, z, y = read("w", states), read("z", states), read("y", moves)
    rules = {"P row end": all(w[n, j] == 0 for j in left(n))}
    rules["row start"] = z[0, picks] == 1
    for i, trial in shown.items():
        rules[f"reward {i}"] = all(claimed[i, k] == r for k, (_, r) in trial.items())
        for j in left(i - 1):
            forced = (i, j) not in w
            passed, picked = w.get((i, j), 0), w.get((i, j - 1), 0)
            gains = [p * (r + picked - passed) for p, r in trial.values()]
            worth = passed + sum(gain for gain in gains if forced or gain > 0)
            rules[f"DP equation {i}, {j}"] = w[i - 1, j] == worth
            for k, (p, _) in trial.items():
                slack = p * z[i - 1, j] - y[i, j, k]
                rules[f"column y{i}_{j}_{k}"] = y[i, j, k] >= 0
                rules[f"row cap{i}_{j}_{k}"] = slack == 0 if forced else slack >= 0
        for j in left(i):
            net = sum(y.get((i, j + 1, k), 0) - y.get((i, j, k), 0) for k in trial)
            rules[f"row flow{i}_{j}"] = z[i, j] == z.get((i - 1, j), 0) + net
    best = w[0, picks]
    rules["equal objectives"] = best == sum(
        shown[i][k][1] * y[i, j, k] for i, j, k in y
    )
    rules["the value"] = rational(c["value"], "value") == (-best if least else best)
    return rules


def prove(data: bytes) -> str:
    """The claim that the file proves. Raises ValueError if it is malformed."""
    c = parse(data)
    known = isinstance(c, dict) and c.get("kind") in [*KEYS]
    need(known, "kind is not full or game-full")
    fields(c, "the certificate", f"{SHARED_KEYS} {KEYS[c['kind']]}")
    need(integer(c["format"], "format") == 1, "format is not 1")
    rules = full(c) if c["kind"] == "full" else game_full(c)
    if not all(rules.values()):
        raise Wrong(", ".join(rule for rule, holds in rules.items() if not holds))
    subject = json.dumps(c["instance"] | c.get("play", {}))
    return f"the optimal value of {subject} is {rational(c['value'], 'value')}"


def report(path: str) -> int:
    try:
        claim = prove(Path(path).read_bytes())
    except Wrong as rules:
        print(f"{path!a}: wrong: {rules}", file=sys.stderr)
        return 1
    except (OSError, ValueError, RecursionError) as cause:
        print(f"{path!a}: not read: {cause}", file=sys.stderr)
        return 2
    print(f"{path!a}: proved: {claim}\n  not checked: {LEFT_OUT}")
    return 0


if __name__ == "__main__":
    if len(sys.argv) < 2:
        print(__doc__, file=sys.stderr)
    sys.exit(max(map(report, sys.argv[1:]), default=2))
