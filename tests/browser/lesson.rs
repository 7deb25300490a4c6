//! Guessing, playing, and finding one's way.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::{chromium::Browser, page};

impl Browser {
    /// What a reader sees of an element, without white space.
    fn seen(&mut self, selector: &str) -> String {
        self.each(selector, "e.innerText")[0].as_str().unwrap().split_whitespace().collect()
    }

    fn number(&mut self, expression: &str) -> f64 {
        self.eval(expression).as_f64().expect(expression)
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_class_guesses_before_it_sees_the_answer() {
    let mut browser = Browser::start();
    browser.open(&page("--secretary 5", ""));
    browser.tab_to(".dial input");
    browser.press("ArrowRight", 39);
    assert_eq!(browser.text(".dial b"), "candidate 2");
    let before = browser.seen("body");
    assert!(
        !["13/30", "0.433", "Passover", "5/12"].iter().any(|hint| before.contains(hint)),
        "{before}"
    );

    browser.tab_to("#reveal");
    browser.press("Enter", 13);
    assert!(browser.shows(".headline, #odds, #flow"));
    // Threshold s wins with (s - 1)/n * (1/(s-1) + .. + 1/(n-1)).
    assert_eq!(browser.text("#score"), "Exact value: 5/12 ≈ 0.416667 not optimal");
    browser.drag(".dial input", 0.2, 0.4);
    assert_eq!(browser.text("#score"), "Exact value: 13/30 ≈ 0.433333 optimal");
    let marker = browser.each(".marker", "e.offsetLeft");
    browser.drag("#guess .plot > svg", 0.1, 0.6);
    assert_eq!(browser.text("#score"), "Exact value: 7/20 = 0.35 not optimal");
    assert_ne!(browser.each(".marker", "e.offsetLeft"), marker);
    browser.click("#reveal");
    assert!(!browser.shows(".headline"));

    browser.open(&page("--secretary 5 --picks 2", ""));
    browser.click("#reveal");
    browser.drag(".dial input", 0.01, 0.2);
    browser.drag(".dial + .dial input", 0.01, 0.8);
    assert!(browser.text("#score").ends_with("not optimal"));
    browser.drag(".dial + .dial input", 0.8, 0.4);
    assert_eq!(browser.text("#score"), "Exact value: 17/24 ≈ 0.708333 optimal");
    browser.drag(".dial input", 0.2, 0.6);
    assert_eq!(browser.each(".dial input", "e.value"), json!(["3", "3"]));
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn a_seed_deals_the_same_games() {
    let mut browser = Browser::start();
    browser.open(&page("--secretary 7", ""));
    let mut play = |seed: &str| {
        browser.tab_to("#seed");
        browser.call("Input.insertText", json!({"text": seed}));
        browser.click("#play-one");
        let first = browser.each("#game b", "e.textContent");
        browser.click("#play-many");
        (first, browser.text("#tally"))
    };
    let (first, other, again) = (play("7"), play("eight"), play("7"));
    assert!(first == again && first != other, "{first:?} {other:?} {again:?}");
    let mut ranks: Vec<_> =
        first.0.as_array().unwrap().iter().map(|r| r.as_str().unwrap()).collect();
    ranks.sort_unstable();
    assert_eq!(ranks.concat(), "#1#2#3#4#5#6#7");
    for phrase in ["Simulated", "of 1,001 games", "Exact 1/7"] {
        assert!(first.1.contains(phrase), "{}", first.1);
    }
    browser.assert_quiet();
}

/// The script plays by the story and uses none of the solver's rewards, so each tests the other.
#[test]
#[ignore = "needs chromium"]
fn simulated_means_come_near_the_exact_values() {
    const TABLE: &str = "trial,p,reward\n1,1/2,6\n1,1/4,-9\n2,0.3,10\n2,0.5,4\n3,1/4,3\n3,1/2,-1\n";
    let games = [
        "--p 1/6 --n 12",
        "--p 1/3 --n 9 --k-of-last 2,3 --picks 2 --accept 2/3",
        "--p 1/2,1/3,1/4,1/2 --reward 3,-1,8,2 --horizon 0.1,0.2,0.3,0.4",
        "--secretary 12 --picks 4 --horizon uniform",
        "--secretary 9 --top 4 --picks 2 --must-pick",
        "--secretary 8 --rank 2",
        "--secretary 8 --rank-reward 5,-2,1 --accept 1/2",
        "--secretary 9 --expected-rank --picks 2",
        "--offers -3,1,2,2,7 --n 5 --picks 2 --must-pick",
        "--outcomes - --picks 2 --horizon uniform",
    ];
    let mut browser = Browser::start();
    for game in games {
        browser.open(&page(game, TABLE));
        browser.click("#reveal");
        browser.each(".dial input", "(e.value = Math.ceil(e.max * (0.3 + 0.2 * [...e.parentNode.parentNode.children].indexOf(e.parentNode))), e.dispatchEvent(new Event('input')))");
        for rule in ["your rule", "the best rule"] {
            browser
                .eval("for (let k = 0; k < 40; k++) document.querySelector('#play-many').click()");
            let mut last = |selector| -> f64 {
                let text = browser.text(selector).replace('−', "-");
                text.rsplit([' ', '≈']).next().unwrap().parse().expect(&text)
            };
            let (mean, margin, exact) = (last("#simulated"), last("#sample"), last("#exact"));
            assert!((mean - exact).abs() <= 2.0 * margin, "{game}, {rule}: {mean} against {exact}");
            assert!(
                margin < 0.05 * exact.abs() && browser.text("#played").contains(rule),
                "{game}"
            );
            browser.click("#use-best");
        }
    }
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn one_switch_turns_every_fraction_into_a_decimal() {
    let mut browser = Browser::start();
    browser.open(&page("--p 1/6 --n 12", ""));
    browser.click("#reveal");
    browser.click("#play-one");
    browser.each("details", "e.open = true");
    let fractions =
        "[...document.querySelectorAll('.frac')].filter(e => e.checkVisibility()).length";
    let before = browser.number(fractions);
    browser.click("#decimals");
    assert!(before > 100.0 && browser.number(fractions) == 0.0);
    assert!(browser.seen(".value").contains("is≈0.401878,"));
    let chance = browser.each("#story .n", "getComputedStyle(e, '::after').content");
    assert_eq!(chance, json!(["\"≈0.166667\""]));
    browser.press("Enter", 13);
    assert_eq!(browser.number(fractions), before);

    // In the rule, an offer is a number and a label is not.
    let offers = "trial,label,p,reward\n1,3/4,1/2,2/3\n1,3/4,1/4,1\n1,3/4,1/4,0\n2,5/4,1,1/2\n";
    browser.open(&page("--outcomes -", offers));
    browser.click("#reveal");
    browser.click("#decimals");
    let shown = browser.each(".headline .n", "getComputedStyle(e, '::after').content");
    assert_eq!(shown, json!(["\"≈0.666667\"", "\"0.5\""]));
    assert!(browser.seen(".headline").contains("(3/4)"));
    browser.assert_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn the_main_line_is_short_and_the_navigation_stays_in_view() {
    let mut browser = Browser::start();
    browser.open(&page("--secretary 7", ""));
    browser.click("nav a[href$=flow]");
    assert!(browser.shows("#flow .network") && !browser.shows(".programs"));
    let top = |of: &str| format!("document.querySelector('{of}').getBoundingClientRect().top");
    assert!(browser.number("scrollY") > 720.0 && browser.number(&top("nav")) == 0.0);
    assert!((30.0..400.0).contains(&browser.number(&top("#flow"))));
    assert!(browser.number("document.body.scrollHeight") < 3.5 * 720.0);
    browser.click("#programs > summary");
    assert!(browser.shows(".programs"));
    browser.assert_quiet();
}
