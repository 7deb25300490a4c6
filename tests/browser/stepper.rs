//! The pivots, one at a time.

use oddscert::BigRational;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::{chromium::Browser, page};

#[derive(Debug, PartialEq)]
struct Picture {
    labels: Value,
    widths: Value,
}

impl Browser {
    pub fn unfold_stepper(&mut self) {
        self.click("#reveal");
        self.click("#pivots > summary");
    }

    fn open_stepper(&mut self, instance: &str) {
        self.open(&page(instance, ""));
        self.unfold_stepper();
    }

    /// The label and the drawn width of each edge of one of the two networks.
    fn picture(&mut self, within: &str) -> Picture {
        let edges = format!("{within} .edge");
        let style = "getComputedStyle(e, '::before')";
        let width = format!("{style}.borderTopWidth + {style}.borderLeftWidth");
        Picture { labels: self.each(&edges, "e.textContent"), widths: self.each(&edges, &width) }
    }

    fn objective(&mut self) -> String {
        self.text(".objective")
    }

    /// Clicks through the stepper, and returns the objective and the picture at each frame.
    fn step_through(&mut self) -> Vec<(String, Picture)> {
        let count = self.each("#stepper template", "0").as_array().unwrap().len();
        let mut frames = vec![(self.objective(), self.picture("#stepper"))];
        for _ in 1..count {
            self.click("#next");
            frames.push((self.objective(), self.picture("#stepper")));
        }
        assert_eq!(self.each("#next", "e.ariaDisabled"), json!(["true"]));
        frames
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_climbs_to_the_optimum() {
    let mut browser = Browser::start();
    browser.open_stepper("--secretary 5");
    let frames = browser.step_through();
    // The values of never stopping, and of the threshold rules 5, 4 and 3.
    let objectives: Vec<_> = frames.iter().map(|(objective, _)| objective).collect();
    assert_eq!(objectives, ["0", "1/5", "7/20", "13/30"]);
    for ((_, before), (_, after)) in frames.iter().zip(&frames[1..]) {
        assert!(before.labels != after.labels && before.widths != after.widths, "{after:?}");
    }
    assert_eq!(frames[3].1, browser.picture("#flow"));
    assert_eq!(frames[3].1.labels[5], "y3 = 1/3");

    browser.open_stepper("--p 1/2,1,0,1/3,1/4,1/5 --reward 3,2,9,-1,7,5");
    let frames = browser.step_through();
    let values: Vec<BigRational> = frames.iter().map(|(text, _)| text.parse().unwrap()).collect();
    assert!(values.is_sorted(), "{values:?}");
    // w_5 = 1, w_4 = w_1 = 5/2, and w_0 = 1/2 * 5/2 + 1/2 * 3.
    assert_eq!(browser.objective(), "11/4");

    browser.open_stepper("--secretary 5 --picks 2");
    let frames = browser.step_through();
    assert_eq!(browser.objective(), "17/24");
    assert_eq!(frames[frames.len() - 1].1, browser.picture("#flow"));

    browser.open_stepper("--secretary 120");
    let frames = browser.step_through();
    assert!(frames.len() > 30);
    assert_eq!(frames[frames.len() - 1].1, browser.picture("#flow"));
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn the_keyboard_alone_works_the_stepper() {
    let mut browser = Browser::start();
    browser.open(&page("--secretary 5", ""));
    for stop in ["#reveal", "#pivots > summary"] {
        browser.tab_to(stop);
        browser.press("Enter", 13);
    }
    browser.tab_to("#position");
    let keys = [
        ("ArrowRight", 39, "1/5"),
        ("End", 35, "13/30"),
        ("ArrowRight", 39, "13/30"),
        ("ArrowLeft", 37, "7/20"),
        ("Home", 36, "0"),
        ("ArrowUp", 38, "1/5"),
        ("PageDown", 34, "7/20"),
    ];
    for (key, code, objective) in keys {
        browser.press(key, code);
        assert_eq!(browser.objective(), objective, "after {key}");
    }
    browser.assert_quiet();
}
