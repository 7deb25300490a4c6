//! Sound and forged certificates, given both to the checker and to `proofs/Certificate.v`.

use std::collections::BTreeSet;

use oddscert::{
    Aim, BigRational, Error, Instance, Limits, Options, export,
    game::{self, Game, Horizon, Outcome, Play, Ranks, Trials},
};
use serde_json::Value;

use super::coqc::{compile_with_proofs, part};

const GAMES: usize = 48;
const VECTORS: [&str; 5] = ["rewards", "w", "y", "z", "pi"];

/// The rules that are not about optimality. The checker comes to them after those that are.
const OTHER_RULES: [&str; 5] = ["thresholds", "unique", "Theorem", "rule", "the prophet"];

fn ratio(a: i64, b: i64) -> BigRational {
    BigRational::new(a.into(), b.into())
}

/// A generator of our own, so that no update of a crate changes the cases.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// 0 and 1 are common, and so are ties.
    fn chance(&mut self) -> BigRational {
        let [a, b] = [[0, 1], [1, 1], [1, 2], [1, 2], [1, 3], [2, 3], [1, 4]][self.below(7)];
        ratio(a, b)
    }

    fn rewards(&mut self, count: usize) -> Vec<BigRational> {
        (0..count).map(|_| ratio(self.below(9) as i64 - 2, 2)).collect()
    }

    /// Rank games tell all ranks apart here, since Coq's do.
    fn trials(&mut self, kind: usize, n: usize) -> Trials {
        let aim = match kind {
            0 => return Trials::Odds(Instance::secretary(n).unwrap()),
            1 => return Trials::Ranks(n, Ranks::Least),
            2 => return Trials::Ranks(n, Ranks::Rewards(self.rewards(n))),
            3 => return Trials::Offers(n, self.rewards(3)),
            4 => {
                let mut trial = || {
                    let rewards = self.rewards(2).into_iter();
                    rewards
                        .map(|reward| Outcome { p: self.chance() / ratio(2, 1), reward })
                        .collect()
                };
                return Trials::Outcomes((0..n).map(|_| trial()).collect());
            }
            5 => [Aim::LastSuccess, Aim::MthLast(2)][self.below(2)].clone(),
            6 => [Aim::AnyOfLast(2), Aim::KOfLast(2, 3)][self.below(2)].clone(),
            _ => Aim::Rewards(self.rewards(n)),
        };
        Trials::Odds(Instance::new((0..n).map(|_| self.chance()).collect(), aim).unwrap())
    }

    fn play(&mut self, kind: usize) -> Play {
        let mut play = Play::default();
        if self.below(3) == 0 {
            return play;
        }
        play.picks = 1 + self.below(3);
        play.must_pick = kind == 1 || [2, 3].contains(&kind) && self.below(2) == 0;
        match self.below(3) {
            0 if !play.must_pick => play.horizon = Horizon::Uniform,
            1 if !play.must_pick => play.accept = ratio(2, 3),
            _ => {}
        }
        play
    }
}

fn certificate(game: &Game) -> Value {
    let options = Options::default();
    let certificate = match game.paper() {
        Some(instance) => oddscert::solve(instance, &options).unwrap().certificate,
        None => game::solve(game, &options).unwrap().certificate,
    };
    serde_json::from_slice(certificate.as_bytes()).unwrap()
}

fn number(text: &Value) -> BigRational {
    text.as_str().unwrap().parse().unwrap()
}

/// The sound certificate and its forgeries. `other` is that of a game of the same shape.
fn forgeries(sound: &Value, other: &Value, dice: &mut Dice) -> Vec<Value> {
    let mut all = vec![sound.clone()];
    let mut forge = |change: &mut dyn FnMut(&mut Value)| {
        let mut forged = sound.clone();
        change(&mut forged);
        all.push(forged);
    };
    for step in [ratio(1, 1000), ratio(-1, 1000)] {
        let nudge = |x: &mut Value| *x = (number(x) + &step).to_string().into();
        forge(&mut |file| nudge(&mut file["value"]));
        for key in VECTORS {
            let at = dice.below(sound[key].as_array().unwrap().len());
            forge(&mut |file| nudge(&mut file[key][at]));
        }
    }
    let short = VECTORS[dice.below(5)];
    forge(&mut |file| drop(file[short].as_array_mut().unwrap().pop()));
    // Whole parts of another proof are consistent in themselves.
    for keys in [
        &["y", "z", "pi"][..],
        &["pi"],
        &["w", "value"],
        &["w", "value", "y", "z", "pi"],
        &["w", "value", "y", "z", "pi", "rewards"],
    ] {
        forge(&mut |file| keys.iter().for_each(|&key| file[key] = other[key].clone()));
    }
    // Beyond two flows of the same trials, the equations still hold and some bound fails.
    forge(&mut |file| {
        for key in ["y", "z"] {
            let pairs =
                file[key].as_array_mut().unwrap().iter_mut().zip(other[key].as_array().unwrap());
            pairs.for_each(|(x, away)| {
                *x = (number(x) * ratio(2, 1) - number(away)).to_string().into()
            });
        }
    });
    // A flow that never picks is feasible for the paper's FF.
    if sound["kind"] == "full" {
        forge(&mut |file| {
            for (key, entry) in [("y", "0"), ("z", "1"), ("pi", "1")] {
                file[key].as_array_mut().unwrap().fill(entry.into());
            }
        });
    }
    all
}

/// The optimality rule that the checker finds broken, without its indices.
fn broken_rule(file: &Value) -> Option<String> {
    match oddscert::check(file.to_string().as_bytes(), &Limits::default()) {
        Ok(_) => None,
        Err(Error::Rejected { rule, .. }) if OTHER_RULES.iter().any(|r| rule.starts_with(r)) => {
            None
        }
        Err(Error::Rejected { rule, .. }) => {
            Some(rule.trim_end_matches(|c: char| !c.is_alphabetic()).replace('`', ""))
        }
        Err(error) => panic!("{error} in {file}"),
    }
}

fn in_coq(file: &Value) -> String {
    let fraction = |x: BigRational| format!("{} # {}", x.numer(), x.denom());
    let vector = |key| {
        let entries = file[key].as_array().unwrap().iter().map(number).map(fraction);
        format!("[{}]", entries.collect::<Vec<_>>().join("; "))
    };
    let sign = if file["instance"]["problem"] == "expected-rank" { -1 } else { 1 };
    let objective = fraction(number(&file["value"]) * ratio(sign, 1));
    format!("Build_certificate ({objective}) {}", VECTORS.map(vector).join(" "))
}

#[test]
#[ignore = "needs coqc"]
fn both_checkers_agree_on_the_optimality_rules() {
    let mut dice = Dice(1);
    let (mut script, mut files) = (String::new(), Vec::new());
    for k in 0..GAMES {
        let (kind, n) = (k % 8, 3 + dice.below(2));
        let play = dice.play(kind);
        let [game, other] =
            [(); 2].map(|()| Game::new(dice.trials(kind, n), play.clone()).unwrap());
        let forged = forgeries(&certificate(&game), &certificate(&other), &mut dice);
        script += &format!(
            "Module Case{k}.\n{}\
             Definition derived : {{R | pays instance R}}.\n\
             Proof. eexists. unfold instance. derive_rewards. Defined.\n\
             Eval vm_compute in map (check_full instance (proj1_sig derived)) [{}].\n\
             End Case{k}.\n",
            part(&export::coq(&game, &Options::default()).unwrap().text, 2),
            forged.iter().map(in_coq).collect::<Vec<_>>().join(";\n"),
        );
        files.extend(forged);
    }
    let printed = compile_with_proofs(&script);
    let words = printed.split(|c: char| !c.is_alphabetic());
    let verified: Vec<bool> = words.filter_map(|word| word.parse().ok()).collect();
    assert_eq!(verified.len(), files.len());

    let mut broken = BTreeSet::new();
    for (file, accepted) in files.iter().zip(&verified) {
        let rule = broken_rule(file);
        assert_eq!(rule.is_none(), *accepted, "the checker finds {rule:?} in {file}");
        broken.extend(rule);
    }
    let accepted = verified.iter().filter(|accepted| **accepted).count();
    println!("{accepted} of {} certificates are accepted; the rest break {broken:?}", files.len());
    assert!(accepted > GAMES);
    let rules = "reward,P row stop,P row continue,P row end,DP equation,FF row start,FF bound y,\
                 FF row cap,FF row flow,row start,row flow,row cap,column y,equal objectives,\
                 the value,policy at trial";
    let missed: Vec<_> = rules.split(',').filter(|rule| !broken.contains(*rule)).collect();
    assert!(missed.is_empty(), "no forgery breaks {missed:?}");
}
