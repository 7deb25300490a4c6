//! Prose as HTML. All of its text goes through askama's escaper.

use std::fmt::{self, Display, Formatter};

use askama::filters::{Escaper, Html, HtmlSafe};

use crate::words::{
    figure::Number,
    prose::{Prose, Span, Style},
};

/// A fraction with a longer numerator or denominator is rounded.
pub(super) const DIGITS: usize = 10;

const OPERATORS: [(&str, &str); 6] =
    [(">=", "≥"), ("<=", "≤"), ("->", "→"), ("...", "⋯"), ("-", "−"), ("*", "·")];

impl HtmlSafe for Prose {}

impl Display for Prose {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        spans(f, self, false)
    }
}

fn spans(f: &mut Formatter<'_>, prose: &Prose, in_maths: bool) -> fmt::Result {
    let mut rest = prose.0.iter().peekable();
    while let Some(span) = rest.next() {
        match span {
            Span::Text(text) if in_maths => match (text.strip_suffix("= "), rest.peek()) {
                // An equation with a rounded side changes its sign, and the number needs no mark.
                (Some(left), Some(Span::Number(x)))
                    if is_rounded(x) && !left.ends_with(['<', '>']) =>
                {
                    maths(f, &format!("{left}≈ "))?;
                    number(f, x, false)?;
                    rest.next();
                }
                // The same change of sign waits for the switch to decimals.
                (Some(left), Some(Span::Number(x)))
                    if x.rounded && is_fraction(x) && !left.ends_with(['<', '>']) =>
                {
                    maths(f, left)?;
                    f.write_str("<span data-decimal=\"≈\"><span>=</span></span> ")?;
                    number(f, x, false)?;
                    rest.next();
                }
                _ => maths(f, text)?,
            },
            Span::Text(text) => Html.write_escaped_str(&mut *f, text)?,
            Span::Number(x) => number(f, x, x.rounded)?,
            Span::Styled(style, inner) => {
                let (tag, class) = match style {
                    Style::Maths => ("span", " class=\"m\""),
                    Style::Below => ("sub", ""),
                    Style::Above => ("sup", ""),
                    Style::Strong => ("strong", ""),
                    Style::Code => ("code", ""),
                };
                write!(f, "<{tag}{class}>")?;
                spans(f, inner, in_maths || *style == Style::Maths)?;
                write!(f, "</{tag}>")?;
            }
        }
    }
    Ok(())
}

/// The terminal's spelling of a formula, in symbols.
fn maths(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    let text = OPERATORS.iter().fold(text.to_string(), |text, (from, to)| text.replace(from, to));
    let other = |c: char| !c.is_ascii_alphabetic();
    for piece in text.split_inclusive(other) {
        let word = piece.trim_end_matches(other);
        match word {
            "" | "max" | "min" => f.write_str(word)?,
            "sum" => f.write_str("∑")?,
            _ => write!(f, "<i>{}</i>", letter(word))?,
        }
        Html.write_escaped_str(&mut *f, &piece[word.len()..])?;
    }
    Ok(())
}

fn letter(name: &str) -> &str {
    match name {
        "alpha" => "α",
        "delta" => "δ",
        "eps" => "ε",
        "lambda" => "λ",
        "mu" => "μ",
        "pi" => "π",
        latin => latin,
    }
}

fn is_rounded(x: &Number) -> bool {
    x.rounded && x.exact(DIGITS).is_none()
}

fn is_fraction(x: &Number) -> bool {
    x.exact(DIGITS).is_some_and(|exact| exact.contains('/'))
}

/// A decimal is `marked` as rounded. A number's texts hold digits, points, signs, `/` and `e` only.
fn number(f: &mut Formatter<'_>, x: &Number, marked: bool) -> fmt::Result {
    let sign = if x.negative { "−" } else { "" };
    f.write_str("<span class=\"n\"")?;
    match x.exact(DIGITS).map(|exact| (exact, exact.split_once('/'))) {
        Some((whole, None)) => write!(f, ">{sign}{whole}")?,
        // The slash is there for copying and for screen readers.
        Some((_, Some((numer, denom)))) => {
            write!(f, " data-decimal=\"{}{sign}{}\">", if marked { "≈" } else { "" }, x.decimal)?;
            if x.negative {
                write!(f, "<span>{sign}</span>")?;
            }
            write!(
                f,
                "<span class=\"frac\"><span>{numer}</span><b>/</b><span>{denom}</span></span>"
            )?;
        }
        None => {
            if let Some(exact) = x.exact(usize::MAX) {
                write!(f, " title=\"{sign}{exact}\"")?;
            }
            write!(f, ">{}{sign}", if marked { "<small>≈</small>" } else { "" })?;
            match x.decimal.split_once('e') {
                Some((digits, power)) => {
                    write!(f, "{digits}×10<sup>{}</sup>", power.replace('-', "−"))?;
                }
                None => f.write_str(&x.decimal)?,
            }
        }
    }
    f.write_str("</span>")
}

#[cfg(test)]
mod tests {
    use crate::{exact::ratio, words::prose::prose};

    #[test]
    fn rounding_softens_an_equation_but_keeps_an_inequality() {
        let x = ratio(1_000_000_000_000u64, 3_000_000_000_001u64);
        let (equation, bound) =
            (prose!("$1 = #$", &x).to_string(), prose!("$1 >= #$", &x).to_string());
        assert!(equation.contains("1 ≈ <span") && equation.contains(">0.333333<"), "{equation}");
        assert!(bound.contains("1 ≥ <span") && bound.contains("≈</small>0.333333"), "{bound}");
    }

    #[test]
    fn markup_is_typeset_and_what_fills_a_hole_is_not() {
        assert_eq!(
            prose!("# has $eps^{n-#} < 1$", "<b>$x$", 2).to_string(),
            "&#60;b&#62;$x$ has <span class=\"m\"><i>ε</i><sup><i>n</i>−2</sup> &#60; 1</span>"
        );
    }
}
