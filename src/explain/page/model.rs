//! The game as the page's script needs it; `templates/model.js` describes each key.
//!
//! Exact values go as finished text. The floats serve only to simulate.

use num_rational::BigRational;
use serde_json::{Value, json};

use super::{chart::Scale, markup::DIGITS};
use crate::{
    exact::{Exact, int},
    explain::{Explanation, dials::Thresholds},
    problem::{Decision, Horizon, Ranks, Trials},
    words::figure::{Number, drawn},
};

/// `29/70 ≈0.414286`. A long fraction is left out, and an exact decimal has no mark.
fn figure(x: &BigRational) -> String {
    let x = Number::new(x);
    let sign = if x.negative { "-" } else { "" };
    let exact = x.exact(DIGITS).map(|exact| format!("{sign}{exact}")).unwrap_or_default();
    format!("{exact} {}{sign}{}", if x.rounded { "≈" } else { "" }, x.decimal)
}

/// Running sums, added exactly so that a certainty stays one.
fn cumulative(chances: impl Iterator<Item = BigRational>) -> Vec<f64> {
    let add = |sum: &mut BigRational, p: BigRational| {
        *sum = sum.plus(&p.lowest_terms());
        Some(drawn(sum, 0))
    };
    chances.scan(int(0), add).collect()
}

impl Explanation {
    pub(super) fn model(&self, all: &Thresholds) -> Value {
        let (game, n, play) = (self.game(), self.n(), self.game().play());
        let unit = Scale::new(game.given_rewards().into_iter()).unit;
        // Plain numbers read best, as far as a float can hold them.
        let unit = if (-2..=9).contains(&unit) { 0 } else { unit };
        let (window, rank_pays) = match game.trials() {
            Trials::Odds(odds) => (odds.window(), None),
            Trials::Ranks(_, ranks) => {
                let pays = (1..=ranks.told_apart(n)).map(|rank| match ranks {
                    Ranks::Rewards(rewards) => drawn(&rewards[rank - 1], unit),
                    Ranks::Exactly(wanted) => f64::from(u8::from(rank == *wanted)),
                    Ranks::Least => rank as f64,
                    _ => 1.0,
                });
                (None, Some(pays.collect::<Vec<_>>()))
            }
            _ => (None, None),
        };
        let horizon = match &play.horizon {
            Horizon::Fixed => None,
            horizon => Some(cumulative((1..=n).map(|m| horizon.chance(m, n)))),
        };
        let decisions =
            self.picked.iter().map(|&is| if is { Decision::Stop } else { Decision::Continue });
        let value = self.value();
        let labels = (1..=self.labels.0.len()).map(|i| self.label(i).unwrap_or_default());
        json!({
            "n": n,
            "picks": play.picks.min(n + 1),
            "mustPick": play.must_pick,
            "accept": drawn(&play.accept, 0),
            "horizon": horizon,
            "noun": game.trial_noun(),
            "labels": labels.collect::<Vec<_>>(),
            "measure": format!("{:?}", game.measure().0).to_lowercase(),
            "trials": self.trial_models(unit),
            "window": window.map(|(k, l)| [k.min(n + 1), l.min(n + 1)]),
            "rankPays": rank_pays,
            "unit": unit,
            "amounts": self.offers.amounts.iter().map(figure).collect::<Vec<_>>(),
            "stops": all.dials.iter().map(|dial| &dial.stops).collect::<Vec<_>>(),
            "gates": all.gates,
            "byPicks": all.by_picks,
            "values": all.values.iter().map(figure).collect::<Vec<_>>(),
            "optimal": (0..all.values.len()).filter(|&k| all.values[k].equals(&value)).collect::<Vec<_>>(),
            "value": figure(&value),
            "rule": self.grid().rule(&decisions.collect::<Vec<_>>()).iter().map(|part| {
                json!({"used": play.picks - part.left, "trials": part.trials, "outcomes": part.outcomes})
            }).collect::<Vec<_>>(),
        })
    }

    /// What each trial shows; one for all if they are alike, and none for candidates.
    fn trial_models(&self, unit: i64) -> Vec<Value> {
        let trial = |i: usize| {
            let outcomes: Vec<_> = match self.game().trials() {
                Trials::Odds(odds) => vec![(odds.p(i), odds.given_rewards().get(i - 1).cloned())],
                _ => {
                    let offers = self.game().on_offer(i).into_iter();
                    offers.map(|[p, pay]| (p.to_ratio(), Some(pay.to_ratio()))).collect()
                }
            };
            let pays = outcomes.iter().filter_map(|(_, pay)| Some(drawn(pay.as_ref()?, unit)));
            json!({
                "chances": cumulative(outcomes.iter().map(|(p, _)| p.clone())),
                "pays": pays.collect::<Vec<_>>(),
                "levels": self.offers.levels.get(self.grid().outcomes_at(i)).unwrap_or_default(),
            })
        };
        let mut all: Vec<_> = match self.game().trials() {
            _ if self.game().has_candidates() => Vec::new(),
            Trials::Offers(..) => vec![trial(1)],
            _ => (1..=self.n()).map(trial).collect(),
        };
        if all.iter().all(|trial| *trial == all[0]) {
            all.truncate(1);
        }
        all
    }
}
