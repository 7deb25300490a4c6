//! Tables written in random dialects, and random bytes.

use proptest::{collection::vec, prelude::*, sample::select};

use super::{files::utf16, shown, table};
use crate::{BigRational, error::Error, input::read_table, limits::Limits, testing::seeded};

/// `hundredths / 100`, in one of five ways.
fn spelled(hundredths: i64, way: usize, mark: char) -> String {
    let (sign, size) = (if hundredths < 0 { ["-", "–"][way % 2] } else { "" }, hundredths.abs());
    match way {
        0 => format!("{sign}{}{mark}{:02}", size / 100, size % 100),
        1 => format!("{sign}{size}%"),
        2 => format!("{sign}{size}/100"),
        3 => format!("{sign}{size}{mark}0E-02"),
        _ => format!("{sign}{}{mark}{:02}00", size / 100, size % 100),
    }
}

fn encoded(text: &str, way: usize) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match way {
        0 => text.into(),
        1 => marked.into(),
        2 => utf16(&marked, u16::to_le_bytes),
        3 => utf16(text, u16::to_le_bytes),
        4 => utf16(text, u16::to_be_bytes),
        _ => encoding_rs::WINDOWS_1252.encode(text).0.into(),
    }
}

const PIECES: [&str; 32] = [
    "p", "reward", "name", "i", "\n", "\n", "\n", "\r", ",", ",", ";", "\t", " ", "  ", "\"", "#",
    "0", "1", "1", "0.5", "200", "%", "/", "½", "-", "e", "(", "|", "sep=", "\u{1b}", "é",
    "\u{a0}",
];

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_table_in_any_dialect_is_read_back(
        trials in vec((0..=100_i64, -200_000..200_000_i64, "[a-cé]([a-c ,;\t\"#0-9]{0,5}[a-c])?", 0..5_usize), 1..6),
        order in Just(vec![0, 1, 2, 3, 4]).prop_shuffle(),
        (p_name, reward_name) in (select(&["p", "Prob", "PROBABILITY", "p_i"][..]), select(&["reward", "R", "Payoff"][..])),
        (separator, mark) in (select(&b",;\t| "[..]), select(&['.', ','][..])),
        (quote_all, spaced, encoding) in (any::<bool>(), any::<bool>(), 0..6_usize),
        above in select(&["", "Table 1: p by day\n", "# made in 2024\n\n"][..]),
        line_end in select(&["\n", "\r\n", "\r"][..]),
    ) {
        let tabbed = trials.iter().any(|trial| trial.2.contains('\t'));
        let style = if quote_all || tabbed { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
        let mut writer = csv::WriterBuilder::new().delimiter(separator).quote_style(style).from_writer(Vec::new());
        let mut write = |cells: [&str; 5]| writer.write_record(order.iter().map(|&at| cells[at])).unwrap();
        write([p_name, reward_name, "Label", "trial", "colour"]);
        for (i, (p, reward, label, way)) in (1..).zip(&trials) {
            write([&spelled(*p, *way, mark), &spelled(*reward, *way, mark), label, &format!("{i}"), "red"]);
        }
        let body = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let text = format!("{above}{body}").replace('\n', &line_end.repeat(1 + usize::from(spaced)));

        let read = table(encoded(&text, encoding));
        let exact = |n: i64| BigRational::new(n.into(), 100.into());
        let (p, reward): (Vec<_>, Vec<_>) = trials.iter().map(|t| (exact(t.0), exact(t.1))).unzip();
        prop_assert_eq!(shown(&read.p), shown(&p));
        prop_assert_eq!(shown(&read.reward.unwrap()), shown(&reward));
        prop_assert!(read.labels.unwrap().iter().eq(trials.iter().map(|trial| &trial.2)));
        prop_assert!(read.notes.contains(&"ignored column `colour`".to_owned()));
    }

    #[test]
    fn any_bytes_are_read_or_refused_inertly(
        head in select(&["", "p\n", "p,reward\n", "name  p\n", "i\tp\tR\n"][..]),
        body in prop_oneof![
            vec(any::<u8>(), 0..40),
            vec(select(&PIECES[..]), 0..12).prop_map(|pieces| pieces.concat().into_bytes()),
        ],
    ) {
        let said = match read_table(&[head.as_bytes(), &body].concat(), &Limits::default()) {
            Ok(table) => {
                let range = BigRational::from_integer(0.into())..=BigRational::from_integer(1.into());
                prop_assert!(!table.p.is_empty() && table.p.iter().all(|p| range.contains(p)));
                prop_assert!(table.reward.is_none_or(|reward| reward.len() == table.p.len()));
                table.notes.concat()
            }
            Err(error) => {
                let blames_the_input = matches!(error, Error::Input { .. } | Error::Limit { .. });
                prop_assert!(blames_the_input);
                error.to_string()
            }
        };
        prop_assert!(!said.contains(char::is_control));
    }
}
