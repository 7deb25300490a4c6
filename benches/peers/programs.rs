//! The peers' input: LP files with fractions, on which the exact solvers do better than on integers.

use num_traits::Signed;
use oddscert::{BigRational, Model};

/// An outcome of a trial: its probability and its reward.
pub type Outcome = (BigRational, BigRational);

pub fn fraction(numer: i64, denom: i64) -> BigRational {
    BigRational::new(numer.into(), denom.into())
}

fn term(a: &BigRational) -> String {
    format!("{} {}", if a.is_negative() { '-' } else { '+' }, a.abs())
}

fn free(name: char, n: usize) -> String {
    (0..=n).map(|i| format!(" {name}{i} free\n")).collect()
}

pub fn p(model: &Model) -> String {
    let (n, mut rows) = (model.n(), String::new());
    for (i, (p_i, reward)) in (1..).zip(model.p().iter().zip(model.rewards())) {
        let (h, minus_q, least) = (i - 1, term(&(p_i - fraction(1, 1))), p_i * reward);
        rows += &format!(" stop{i}: w{h} {minus_q} w{i} >= {least}\n go{i}: w{h} - w{i} >= 0\n");
    }
    format!("Minimize\n obj: w0\nSubject To\n{rows} last: w{n} = 0\nBounds\n{}End\n", free('w', n))
}

/// FF with the `added` rows.
pub fn ff(model: &Model, added: &str) -> String {
    let (mut objective, mut rows) = (String::new(), String::new());
    for (i, (p_i, reward)) in (1..).zip(model.p().iter().zip(model.rewards())) {
        let (h, minus_p) = (i - 1, term(&-p_i));
        objective += &format!(" {} y{i}\n", term(reward));
        rows += &format!(" cap{i}: y{i} {minus_p} z{h} <= 0\n flow{i}: y{i} + z{i} - z{h} = 0\n");
    }
    let free = free('z', model.n());
    format!(
        "Maximize\n obj:{objective}Subject To\n{rows} first: z0 = 1\n{added}Bounds\n{free}End\n"
    )
}

/// FF of a game with these outcomes at each trial. If `forced`, the last trial cannot be passed.
pub fn game(trials: &[Vec<Outcome>], picks: usize, forced: bool) -> String {
    let (mut objective, mut rows, mut free) = (String::new(), String::new(), String::new());
    for (i, outcomes) in (1..).zip(trials) {
        let (h, sense) = (i - 1, if forced && i == trials.len() { "=" } else { "<=" });
        for j in picks.saturating_sub(i).max(1)..=picks {
            let mut flow = format!(" flow{i}_{j}: z{i}_{j}");
            if j + h >= picks {
                flow += &format!(" - z{h}_{j}");
                for (k, (p, reward)) in (1..).zip(outcomes) {
                    objective += &format!(" {} y{i}_{j}_{k}\n", term(reward));
                    rows += &format!(" cap{i}_{j}_{k}: y{i}_{j}_{k} - {p} z{h}_{j} {sense} 0\n");
                    flow += &format!(" + y{i}_{j}_{k}");
                }
            }
            if j < picks {
                flow.extend((1..=outcomes.len()).map(|k| format!(" - y{i}_{}_{k}", j + 1)));
            }
            rows += &format!("{flow} = 0\n");
            free += &format!(" z{i}_{j} free\n");
        }
    }
    format!(
        "Maximize\n obj:{objective}Subject To\n{rows} first: z0_{picks} = 1\nBounds\n{free}End\n"
    )
}

/// The lines in a seeded order.
pub fn shuffled<'a>(lines: impl IntoIterator<Item = &'a str>) -> String {
    let mut lines: Vec<_> = (0u64..).zip(lines).collect();
    lines.sort_by_key(|(k, _)| (k * k).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    lines.into_iter().map(|(_, line)| format!("{line}\n")).collect()
}
