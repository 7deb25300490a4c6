//! Command lines that are nearly right, notes on the input, and awkward places for the output.

#![cfg(feature = "cli")]

mod common;

use common::Folder;

/// Standard error, after exit code 0.
#[track_caller]
fn said(folder: &Folder, arguments: &str) -> String {
    String::from_utf8(folder.run_with(arguments, "").code(0).get_output().stderr.clone()).unwrap()
}

#[test]
fn a_near_miss_is_told_the_command() {
    let folder = Folder::new();
    folder.write("beale.lp", "min\nx\nst\nx > 1\nend\n");
    folder.write("model", "Minimize\n x\nSubject To\n x >= 1\nEnd\n");
    folder.write("t.csv", "p,offer\n1/2,1\n");
    folder.output("solve --secretary 3 -o c.json", 0);
    for (arguments, cure) in [
        ("solve 100", "--secretary 100"),
        ("explain 1/2,0.3", "--p 1/2,0.3"),
        ("solve --p 0.5 0.3", "commas and no spaces: --p 0.5,0.3"),
        ("solve -p 0.5, 0.3, 1/4 --compact", "-p 0.5,0.3,1/4"),
        ("grade --secretary 2 --pi 1 0", "--pi 1,0"),
        ("solve --p 1/2 --reward 1,2,3", "--n 3"),
        ("solve beale.lp", "`oddscert lp`"),
        ("solve model", "`oddscert lp`"),
        ("solve c.json", "`oddscert check`"),
        ("solve --secretary 1.000", "whole number"),
        ("solve --secretary 1e-1", "whole number"),
        ("solve --secretary 1e99", "--max-trials"),
        ("solve --secretary 3 --p-column a", "a table, which is missing"),
        ("solve t.csv --p-column odds", "asks for `odds`"),
        ("solve t.csv --reward-column bid", "the columns beside p are `offer`"),
        ("solve t.csv --reward-column p", "takes `p`, and no other column"),
        ("solve t.csv --reward-column offer --p-column offer", "the same column"),
        ("solve t.csv --reward-column offer --mth-last 2", "cannot be used with"),
    ] {
        let message = folder.refusal(arguments);
        assert!(message.contains(cure), "{arguments}: {message}");
    }
    let large = folder.refusal("grade --secretary 1000000 --threshold 2");
    assert!(large.contains("--max-certificate-mb") && !large.contains("--compact"), "{large}");
}

#[test]
fn other_spellings_are_accepted() {
    let folder = Folder::new();
    assert_eq!(folder.json("solve --secretary 1e1", 0)["value"], "3349/8400");
    assert_eq!(folder.json("solve -n 2 -p 1/6", 0)["value"], "5/18");
    folder.write("t.csv", "p,Win rate,offer\n1,0.5,60\n1,0.3,100\n");
    let chosen = "solve t.csv --p-column win_rate --reward-column offer";
    assert_eq!(folder.json(chosen, 0)["value"], "45");
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let folder = Folder::new();
    for (arguments, format) in [
        ("solve -o a.html", "a.html holds a certificate in JSON"),
        ("explain -o a.pdf", "a.pdf holds a page in HTML"),
        ("export --form p --format lp -o a.mps", "a.mps holds the format lp"),
    ] {
        assert!(said(&folder, &format!("{arguments} --secretary 3")).contains(format));
    }
    for arguments in ["solve -o a.JSON", "solve -o a.cert", "explain -o a.htm"] {
        assert_eq!(said(&folder, &format!("{arguments} --secretary 3")), "");
    }
}

#[test]
fn notes_reach_the_json_and_the_page() {
    let folder = Folder::new();
    folder.write("t.csv", "p,<b>\n1/2,x\n");
    let note = "t.csv: ignored column `<b>`";
    assert_eq!(said(&folder, "solve t.csv -o c.json"), format!("note: {note}\n"));
    for arguments in [
        "solve t.csv",
        "solve t.csv --compact",
        "grade t.csv --threshold 1",
        "check c.json --table t.csv",
    ] {
        assert_eq!(folder.json(arguments, 0)["notes"], serde_json::json!([note]), "{arguments}");
    }
    assert!(folder.output("explain t.csv -o -", 0).contains("ignored column `&#60;b&#62;`"));
    assert_eq!(folder.json("solve --secretary 3", 0)["notes"], serde_json::json!([]));

    let graded = folder.json("grade --p 0.16666666666666666 --n 12 --threshold 8", 1);
    assert!(graded["notes"][0].as_str().unwrap().contains("looks like a rounded 1/6"));
    assert!(said(&folder, "solve --p 1,1 --reward 1,-33.333").contains("a rounded -100/3"));
}

#[test]
fn a_folder_is_no_file_and_a_long_name_is_one() {
    let folder = Folder::new();
    for path in ["out/", "out/."] {
        assert!(folder.refusal(&format!("solve --secretary 3 -o {path}")).contains("folder"));
    }
    let name = "n".repeat(250);
    for n in [3, 4] {
        folder.output(&format!("solve --secretary {n} -o {name}"), 0);
        folder.output(&format!("check {name} --secretary {n}"), 0);
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[cfg(unix)]
mod in_a_shell {
    use std::{fs, os::unix::fs::PermissionsExt};

    use assert_cmd::{Command, assert::Assert};

    use super::Folder;

    /// `$0` is the program.
    fn shell(folder: &Folder, script: &str) -> Assert {
        let arguments = ["-c", script, env!("CARGO_BIN_EXE_oddscert")];
        Command::new("sh").args(arguments).current_dir(folder.path("")).assert()
    }

    #[test]
    fn a_link_is_followed_to_a_file_that_is_not_there_yet() {
        let folder = Folder::new();
        let links = "umask 077; mkdir a; ln -s new.json a/e.json; ln -s a/e.json d.json";
        shell(&folder, &format!("{links}; \"$0\" solve --secretary 3 -o d.json")).code(0);
        assert!(folder.path("d.json").is_symlink() && folder.path("a/e.json").is_symlink());
        let mode = fs::metadata(folder.path("a/new.json")).unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o600);
        shell(&folder, "ln -s x y; ln -s y x; \"$0\" solve --secretary 3 -o x").code(2);
        assert!(folder.path("x").is_symlink());
    }

    #[test]
    fn standard_input_is_not_overwritten() {
        let folder = Folder::new();
        folder.write("in.csv", "p\n1/2\n");
        folder.write("old.json", "");
        shell(&folder, "\"$0\" solve - -o in.csv < in.csv").code(2);
        assert_eq!(folder.read("in.csv"), "p\n1/2\n");
        shell(&folder, "\"$0\" solve - -o old.json < in.csv").code(0);
    }

    /// No machine has room for such a stack.
    #[cfg(target_pointer_width = "64")]
    #[test]
    fn one_thread_is_enough() {
        let script = "export RUST_MIN_STACK=1000000000000000; \
                      \"$0\" solve --secretary 30 -o c.json && \"$0\" check c.json c.json";
        shell(&Folder::new(), script).code(0).stderr("");
    }
}
