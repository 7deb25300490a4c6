//! The page of `oddscert explain`, in a browser.
#![cfg(feature = "cli")]
#![cfg(unix)]

mod chromium;
mod lesson;
mod stepper;

use assert_cmd::cargo::cargo_bin_cmd;
use chromium::Browser;
use pretty_assertions::assert_eq;
use serde_json::json;

fn page(instance: &str, input: &str) -> String {
    let mut program = cargo_bin_cmd!("oddscert");
    program.args(["explain", "-o", "-"]).args(instance.split(' ')).write_stdin(input);
    String::from_utf8(program.assert().success().get_output().stdout.clone()).unwrap()
}

#[test]
#[ignore = "needs chromium"]
fn the_page_fits_a_phone_keeps_labels_as_text_and_changes_theme() {
    let mut browser = Browser::start();
    let label = "</template></script><img src=x>WWWWWWWW";
    let long = "7".repeat(45);
    let table = format!("label,p,reward\n{label},1/{long},1e400\nB,1/2,-1/{long}\nC,1/3,{long}\n");
    browser.resize(360);
    let instances = [
        ("--p 1/6 --n 12", ""),
        ("--secretary 400 --start dp", ""),
        ("--secretary 8 --top 3 --picks 2", ""),
        ("-", &table),
    ];
    for (instance, input) in instances {
        browser.open(&page(instance, input));
        browser.click("#reveal");
        browser.click("#play-one");
        browser.each("details", "e.open = true");
        for _ in ["fractions", "decimals"] {
            let overflow = browser.each("html", "e.scrollWidth - e.clientWidth");
            assert_eq!(overflow, json!([0]), "{instance}");
            browser.click("#decimals");
        }
    }
    assert_eq!(browser.each("img", "0"), json!([]));
    for place in
        [".headline", ".dial", "#game", "#guess .ticks", "#rule .ticks", "#backwards .ticks"]
    {
        assert!(browser.text(place).contains(label), "{place}");
    }

    let paper = browser.each("body", "getComputedStyle(e).backgroundColor");
    browser.click("#theme");
    assert_ne!(browser.each("body", "getComputedStyle(e).backgroundColor"), paper);
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn print_and_the_page_without_scripts_show_everything() {
    const ALL: &str = ".headline, .chart, .picture, #flow .network, table, .steps, #commands";
    let (mut browser, page) = (Browser::start(), page("--secretary 5", ""));
    browser.open(&page);
    assert!(!browser.shows(ALL));
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    browser.eval("dispatchEvent(new Event('beforeprint'))");
    assert!(browser.shows(ALL) && !browser.shows("nav"));
    browser.eval("dispatchEvent(new Event('afterprint'))");
    assert_eq!(browser.each("details[open]", "0"), json!([]));

    browser.call("Emulation.setEmulatedMedia", json!({"media": "screen"}));
    browser.call("Emulation.setScriptExecutionDisabled", json!({"value": true}));
    browser.open(&page);
    assert!(browser.shows(ALL) && browser.shows(".save"));
    let controls = browser.each("button, input", "e.checkVisibility()");
    assert!(controls.as_array().unwrap().iter().all(|seen| seen == false), "{controls}");
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn a_console_error_is_caught() {
    let (mut browser, good) = (Browser::start(), page("--secretary 5", ""));
    let faults = [
        ("</body>", "<script>console.error('planted')</script>", "planted"),
        ("</body>", "<img src='missing.png'>", "missing.png"),
        // This one throws only on a click.
        ("<div class=\"status\"><div class=\"story\"><h3>Pivot 7", "<div><div><h3>", "no .status"),
    ];
    for (sound, broken, complaint) in faults {
        browser.assert_quiet();
        browser.open(&good.replace(sound, broken));
        browser.unfold_stepper();
        browser.click("#next");
        browser.eval("0");
        let complaints = std::mem::take(&mut browser.complaints);
        assert!(complaints.iter().any(|c| c.contains(complaint)), "{complaint}: {complaints:?}");
    }
}
