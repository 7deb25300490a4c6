"""From a named problem to its probabilities and rewards, for check.py.

Ranks and horizons use the closed formulas, where the Rust checker uses recursions.
"""

from collections.abc import Callable
from fractions import Fraction
from math import comb
from typing import Any

from check_read import fields, integer, need, rational, rationals, vector

PROBLEMS = {
    "secretary": "n",
    "last-success": "p",
    "mth-last": "m p",
    "any-of-last": "m p",
    "k-of-last": "k l p",
    "given-rewards": "p reward",
}
GAMES = PROBLEMS | {
    "top": "n k",
    "rank": "n k",
    "rank-reward": "n reward",
    "expected-rank": "n",
    "offers": "n values",
    "outcomes": "trials",
}

# The pairs (p_ik, R_ik) of each trial.
Trials = list[list[tuple[Fraction, Fraction]]]


def count(x: Any, problems: dict[str, str]) -> int:
    """The n of an instance, which must be one of these problems."""
    need(isinstance(x, dict) and x.get("problem") in [*problems], "unknown problem")
    fields(x, "instance", "problem " + problems[x["problem"]])
    if "n" in x:
        return integer(x["n"], "n", 1)
    n = len(vector(x.get("p", x.get("trials")), "the list of trials"))
    need(n >= 1, "there is no trial")
    return n


def odds(x: Any, n: int) -> tuple[list[Fraction], list[Fraction]]:
    """The p_i and R_i of one of the paper's problems, if it ends after trial n."""
    problem = x["problem"]
    if problem == "secretary":
        trials = range(1, n + 1)
        return [Fraction(1, i) for i in trials], [Fraction(i, n) for i in trials]
    p = rationals(x["p"], "p")[:n]
    need(all(0 <= p_i <= 1 for p_i in p), "p has an entry outside [0, 1]")
    if problem == "given-rewards":
        return p, rationals(x["reward"], "reward", len(x["p"]))[:n]
    # Each of the other problems pays when low - 1 <= N_i <= high - 1.
    m = integer(x.get("m", 1), "m", 1)
    low = integer(x.get("k", m if problem == "mth-last" else 1), "k", 1)
    high = integer(x.get("l", m), "l", low)
    law, rewards = [Fraction(1)], []  # law[h] = Pr[N_i = h], from i = n down
    zero = Fraction(0)
    for p_i in reversed(p):
        rewards.append(sum(law[low - 1 :], zero))
        pairs = zip([*law, zero], [zero, *law], strict=True)
        law = [(1 - p_i) * same + p_i * fewer for same, fewer in pairs][:high]
    return p, rewards[::-1]


def by_rank(u: list[Fraction], n: int) -> Trials:
    """Rank a among n candidates earns u[a - 1], and ranks past the list earn 0."""

    def reward(i: int, k: int) -> Fraction:
        ranks = enumerate(u[:n], 1)
        ways = sum(u_a * comb(a - 1, k - 1) * comb(n - a, i - k) for a, u_a in ranks)
        return Fraction(ways, comb(n, i))

    def trial(i: int) -> list[tuple[Fraction, Fraction]]:
        apart = [(Fraction(1, i), reward(i, k)) for k in range(1, min(i, len(u)) + 1)]
        return apart + [(Fraction(i - len(u), i), Fraction(0))] * (i > len(u))

    return [trial(i) for i in range(1, n + 1)]


def rank_rewards(x: Any, n: int) -> list[Fraction]:
    if x["problem"] == "rank-reward":
        u = rationals(x["reward"], "reward")
        need(u, "reward is empty")
        return u
    if x["problem"] == "expected-rank":
        return [Fraction(-a) for a in range(1, n + 1)]
    k = integer(x["k"], "k", 1)
    return [Fraction(x["problem"] == "top" or a == k) for a in range(1, min(k, n) + 1)]


def table(x: Any, n: int) -> Trials:
    if x["problem"] == "offers":
        values = rationals(x["values"], "values")
        trials = [[(Fraction(1, len(values)), value) for value in values]] * n
    else:
        lists = [
            [vector(o, "a pair", 2) for o in vector(t, "a trial")] for t in x["trials"]
        ]
        trials = [
            [(rational(p, "p"), rational(r, "reward")) for p, r in t] for t in lists
        ]
    for outcomes in trials:
        need(outcomes, "a trial has no outcome")
        chances = [p for p, _ in outcomes]
        need(
            min(chances) >= 0 and sum(chances) <= 1, "a trial's p are no probabilities"
        )
    return trials


def ending_after(x: Any, n: int) -> Callable[[int], Trials]:
    """For each m, the trials of the problem that ends after trial m."""
    if x["problem"] in PROBLEMS:
        return lambda m: [[pair] for pair in zip(*odds(x, m), strict=True)]
    if x["problem"] in ("offers", "outcomes"):
        trials = table(x, n)
        return lambda m: trials[:m]
    u = rank_rewards(x, n)
    return lambda m: by_rank(u, m)


def horizon(x: Any, n: int) -> list[Fraction]:
    """Pr[N = m] for m = 1..n."""
    if x == "fixed":
        return [Fraction(m == n) for m in range(1, n + 1)]
    if x == "uniform":
        return [Fraction(1, n)] * n
    chances = rationals(fields(x, "horizon", "chances")[0], "chances", n)
    need(min(chances) >= 0 and sum(chances) == 1, "the chances are no distribution")
    return chances


def outcomes(x: Any, ends: list[Fraction], accept: Fraction) -> Trials:
    """The outcomes of a game, with its horizon and refusals counted in."""
    n = len(ends)
    of = ending_after(x, n)
    cut = [(chance, of(m)) for m, chance in enumerate(ends, 1) if chance]

    def reward(i: int, k: int) -> Fraction:
        return sum((c * t[i][k][1] for c, t in cut if i < len(t)), Fraction(0))

    return [
        [(accept * p, reward(i, k)) for k, (p, _) in enumerate(trial)]
        for i, trial in enumerate(of(n))
    ]
