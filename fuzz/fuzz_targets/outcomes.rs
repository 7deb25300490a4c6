//! The table of outcomes. What it reads is a game, and reads the same once rewritten as CSV.
#![no_main]

mod lp_common;

use lp_common::{assert_refusal, limits};
use oddscert::{
    BigRational, Limits,
    fuzzing::outcomes as read,
    game::{Game, Outcome, Play, Trials},
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = limits();
    limits.trials = 20;
    let (trials, notes) = match read(bytes, &limits) {
        Ok(table) => table,
        Err(error) => return assert_refusal(&error),
    };
    assert!(trials.len() <= 20);
    assert!(!notes.concat().contains(char::is_control));
    let clean = written(&trials);
    assert_eq!(written(&read(clean.as_bytes(), &Limits::default()).unwrap().0), clean);

    let trial = |all: Vec<_>| all.into_iter().map(|(p, reward)| Outcome { p, reward }).collect();
    let trials = Trials::Outcomes(trials.into_iter().map(trial).collect());
    Game::new(trials, Play::default()).expect("a table is a game");
});

fn written(trials: &[Vec<(BigRational, BigRational)>]) -> String {
    let mut text = String::from("trial,p,reward");
    for (i, outcomes) in (1..).zip(trials) {
        for (p, reward) in outcomes {
            text += &format!("\n{i},{}/{},{reward}", p.numer(), p.denom());
        }
    }
    text
}
