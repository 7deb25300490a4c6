//! What a text is, if it is not a number.

use crate::input::plain::is_digits;

const DATE: &str = "is a date: a spreadsheet turns a fraction such as 1/6 into one; \
                    format the column as text and type the fractions again, or type =1/6";

/// The rest of a sentence that starts with the text, for the usual things found in place of a number.
pub(in crate::input) fn known_cause(text: &str) -> Option<&'static str> {
    let text = text.trim();
    if text.len() > 40 {
        return None;
    }
    let lower = text.to_lowercase();
    let joined_by =
        |word| lower.split_once(word).is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    Some(match lower.strip_prefix(['-', '+']).unwrap_or(&lower) {
        "nan" | "na" | "n/a" | "<na>" | "null" | "none" | "missing" | "" | "?" | "." | "—" => {
            "is not a number: it marks a missing value; fill it in"
        }
        "inf" | "infinity" | "∞" => "is not a finite number",
        "true" | "false" => "is a truth value; write 1 or 0",
        _ if is_error_value(text) => "is a spreadsheet's error value; mend the formula there",
        _ if text.bytes().all(|b| b == b'#') => {
            "is what a spreadsheet shows in a narrow column; widen it and save again"
        }
        _ if is_date(&lower) => DATE,
        _ if joined_by(":") => {
            "is a time or a ratio; write a fraction, such as 1/6 for odds of 1:5"
        }
        _ if joined_by(" in ") => "is not a number; write a fraction, such as 1/6",
        _ if text.ends_with('-') && text.starts_with(|c: char| c.is_ascii_digit()) => {
            "ends in a dash; if that is a minus, put it in front, and otherwise remove it"
        }
        _ if text.starts_with('=') => "is a formula; save its value",
        _ => return None,
    })
}

/// Whether `text` starts like `#DIV/0!`, `#NAME?` or `#N/A`, in one of the usual languages.
pub(in crate::input) fn is_error_value(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return text.starts_with("Err:5") };
    let in_name = |c: char| c.is_uppercase() || "/0_.¡¿".contains(c);
    let (name, rest) = rest.split_at(rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
    let unavailable = ["N/A", "NV", "N/D", "N/B", "Н/Д", "SAKNAS", "GETTING_DATA"];
    unavailable.contains(&name) || name.len() >= 3 && rest.starts_with(['!', '?'])
}

/// How the months begin in English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: &str = "jan jän ene gen feb fév fev mar mär mrz mrt apr avr abr may mai mag mei jun \
                      jui giu jul lug aug aoû ago sep set oct okt ott out nov dec dez déc dic";

pub(super) fn is_month(lower: &str) -> bool {
    MONTHS.split(' ').any(|month| lower.starts_with(month))
}

/// `06-Jan`, `Jan-06`, `1/6/2024`, `2024-01-06 00:00:00` or `1月6日`.
fn is_date(lower: &str) -> bool {
    let mut words = lower.split(|c: char| !c.is_alphabetic());
    let named = words.any(is_month) || lower.contains(['月', '월']);
    let day = lower.split([' ', 't']).next().unwrap_or(lower).trim_end_matches('.');
    let in_figures = ['/', '-', '.'].into_iter().any(|separator| {
        let parts = day.split(separator);
        parts.clone().count() == 3 && parts.into_iter().all(|p| is_digits(p) && p.len() <= 4)
    });
    in_figures || named && lower.contains(|c: char| c.is_ascii_digit())
}
