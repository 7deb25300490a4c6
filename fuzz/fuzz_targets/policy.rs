//! The policy file, for five games. What it reads can be graded, and is written and read back whole.
#![no_main]

mod lp_common;

use std::sync::LazyLock;

use lp_common::{assert_refusal, limits};
use oddscert::{
    BigRational, Instance, Limits, Options,
    fuzzing::{policy as read, policy_file},
    game::{self, Game, GameSolution, Play, Ranks, Trials},
    grade::game_policy,
};

static GAMES: LazyLock<[(Game, GameSolution); 5]> = LazyLock::new(|| {
    let secretary = || Trials::Odds(Instance::secretary(4).unwrap());
    let offers =
        || Trials::Offers(3, [1, 2, 2].map(|x| BigRational::from_integer(x.into())).into());
    [
        (secretary(), 1, false),
        (secretary(), 2, false),
        (Trials::Ranks(4, Ranks::Top(2)), 2, false),
        (offers(), 1, false),
        (offers(), 2, true),
    ]
    .map(|(trials, picks, must_pick)| {
        let mut play = Play::default();
        (play.picks, play.must_pick) = (picks, must_pick);
        let game = Game::new(trials, play).unwrap();
        let solution = game::solve_compact(&game, &Options::default()).unwrap();
        (game, solution)
    })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (game, solution) in GAMES.iter() {
        let (pi, notes) = match read(bytes, game, &limits()) {
            Ok(policy) => policy,
            Err(error) => {
                assert_refusal(&error);
                continue;
            }
        };
        assert!(!notes.concat().contains(char::is_control));
        let grade = game_policy(solution, &pi, &Limits::default()).expect("the policy fits");
        assert!(grade.value <= solution.value);
        let clean = policy_file(game, &pi).unwrap();
        assert_eq!(read(&clean, game, &Limits::default()).unwrap(), (pi, Vec::new()));
    }
});
