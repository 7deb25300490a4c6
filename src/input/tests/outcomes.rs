//! Tables with a row for each outcome.

use crate::{
    error::Error,
    input::{Request, read_outcomes},
    limits::Limits,
};

/// `p:reward` for each outcome, with `|` between trials, and then the labels and the notes.
fn read(text: &str) -> Result<[String; 3], Error> {
    let read = read_outcomes(text.as_bytes(), Request::default(), &Limits::default())?;
    let trials = read.trials.iter().map(|outcomes| {
        outcomes.iter().map(|(p, reward)| format!("{p}:{reward}")).collect::<Vec<_>>().join(" ")
    });
    let trials = trials.collect::<Vec<_>>().join(" | ");
    Ok([trials, read.labels.unwrap_or_default().join("+"), read.notes.join("\n")])
}

#[test]
fn rows_are_gathered_by_trial() {
    for (text, labels, note) in [
        ("trial,p,reward\n1,1/2,3\n1,1/2,-1\n2,1/4,8", "", ""),
        ("Reward;Trial no.;P\r\n8 EUR;2;0,25\r\n3 EUR;1;50%\r\n-1 EUR;1;0,5", "", ""),
        (",trial,p,reward\n0,1,.5,3\n1,1,.5,-1\n2,2,.25,8", "", ""),
        ("trial,p,reward\n0,.5,3\n0,.5,-1\n1,.25,8", "", "numbered from 0"),
        ("trial,p,reward\nTue,.5,3\nTue,.5,-1\nMon,.25,8", "Tue+Mon", ""),
        ("trial,p,reward\nb,.5,3\na,.25,8\nb,.5,-1", "b+a", "`b` comes back on line 4"),
        ("trial,label,p,reward\n1,Ann,.5,3\n1,,.5,-1\n2,Bo,.25,8", "Ann+Bo", ""),
        ("trial,label,p,reward\n1,hi,.5,3\n1,lo,.5,-1\n2,hi,.25,8", "", "ignored the labels"),
        ("trial,k,p,reward\n1,1,.5,3\n1,2,.5,-1\n2,1,.25,8", "", "ignored column `k`"),
    ] {
        let [trials, names, notes] = read(text).unwrap();
        assert_eq!([trials, names], ["1/2:3 1/2:-1 | 1/4:8", labels], "{text:?}");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text:?}: {notes}");
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    let rows = [
        ("1,3/2,1", "line 2: p = `3/2` is not a probability"),
        ("1,-1/2,1", "line 2: p = `-1/2` is not a probability"),
        ("1,1/2,1\n2,1,1\n1,2/3,5", "line 4: the p of trial `1` add up to 7/6 here, more than 1"),
        (
            "1,0.667,1\n1,0.167,2\n1,0.167,9",
            "more than 1; `0.667` on line 2 looks like a rounded 2/3",
        ),
        ("1,1,1\n3,1,1", "line 3: there is a trial 3 but no trial 2"),
        ("2,1,1", "line 2: there is a trial 2 but no trial 1"),
        ("1,1,1\nb,1,1", "line 3: trial `b` follows `1`"),
        ("a,1,1\n2,1,1", "line 3: trial `2` follows `a`"),
        ("1,.5,1\n,.25,1", "line 3: the cell for trial is empty"),
        ("a,.5,1\na,.25,2\nTotal,.75,3", "line 4: `Total` may sum up"),
        ("1,.5,", "line 2: the cell for reward is empty"),
    ];
    let rows = rows.map(|(rows, message)| (format!("trial,p,reward\n{rows}"), message));
    let headers = [
        ("p,reward\n1,1", "line 1: no column is named trial"),
        ("trial,p\n1,1", "line 1: no column is named reward"),
        ("trial,round,p,reward\n1,1,1,1", "line 1: both `trial` and `round`"),
    ];
    for (text, message) in rows.into_iter().chain(headers.map(|(text, m)| (text.into(), m))) {
        let said = read(&text).unwrap_err().to_string();
        assert!(said.contains(message), "{text:?}: {said}");
    }
}
