//! What the files of games and of side constraints say, beyond their values.

use oddscert::{
    Form, Instance, Limits, Options,
    export::{Format, program},
    game::{Game, Play, Ranks, Trials},
    lp::read_constraints,
};
use pretty_assertions::assert_eq;

use super::cases::export;

fn assert_holds(file: &str, parts: &[&str]) {
    for part in parts {
        assert!(file.contains(part), "no `{part}` in:\n{file}");
    }
}

#[test]
fn a_least_rank_is_positive_in_the_objective_and_in_w() {
    let file = |flags| export(&format!("--secretary 3 --expected-rank {flags}"));
    let says = "The optimal value is the mean rank of the pick.";
    assert_holds(&file("--form ff --format lp"), &[says, "so FF minimises", "\nMinimize\n"]);
    assert_holds(&file("--form p --format lp"), &[says, "\nMaximize\n obj: w0\n"]);
    // Whoever passes over two of three candidates gets rank 2 on average.
    assert_holds(&file("--form p --format vipr"), &[" 0 5/3 1 5/3 2 2 "]);
}

#[test]
fn a_games_p1_is_its_p() {
    let file = |form| export(&format!("--secretary 4 --top 2 --picks 2 --format lp --form {form}"));
    assert_eq!(file("p1"), file("p"));
    assert_holds(&file("p"), &["the trial, the picks left and the outcome", " stop3_1_2: "]);
}

#[test]
fn added_rows_keep_their_names_apart_from_those_of_ff() {
    let file =
        |flags| export(&format!("--secretary 3 --constraints tests/exports/awkward.txt {flags}"));
    let rows = [" cap3: 3 y3 - z2 <= 0", " side_cap3: 20 y3 <= 1", " side_fr_h_lower: 4 y1 >= 1"];
    assert_holds(&file("--form ff --format lp"), &rows);
    let rows =
        [" stop3: w3 + alpha3 + price_cap3 >= 1", " link3: 3 w2 - 3 w3 - alpha3 + 3 price_end = 0"];
    assert_holds(&file("--form p --format lp"), &rows);
    assert!(
        file("--form ff --format vipr").is_ascii() && file("--form p --format vipr").is_ascii()
    );
}

#[test]
fn the_library_writes_the_commands_file_and_refuses_rows_for_another_n() {
    let game = Game::new(Trials::Ranks(3, Ranks::Top(2)), Play::default()).unwrap();
    let rows = read_constraints(include_bytes!("range.txt"), 3, &Limits::default()).unwrap();
    let options = Options::default();
    for (name, format) in [("lp", Format::Lp), ("mps", Format::Mps), ("vipr", Format::Vipr)] {
        let flags = "--secretary 3 --top 2 --constraints tests/exports/range.txt --form ff";
        let file = program(&game, Some(&rows), Form::Ff, format, &options).unwrap();
        assert_eq!(file.text, export(&format!("{flags} --format {name}")));
    }
    let other = Instance::secretary(4).unwrap().into();
    let error = program(&other, Some(&rows), Form::Ff, Format::Lp, &options).unwrap_err();
    assert!(error.to_string().contains("they are for 3 trials"), "{error}");
}

#[test]
fn a_games_lp_is_written_where_its_solution_would_be_too_long() {
    let file = export("--secretary 3000 --picks 2 --max-certificate-mb 40 --form ff --format lp");
    assert!(file.contains(" cap3000_1: "));
}
