//! The tokens and keywords of the CPLEX LP format.

use super::context::{End, INTEGER, LAZY, NONLINEAR, SEMI_CONTINUOUS, SOS};
use crate::problem::Goal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// Unsigned, and not yet checked.
    Number,
    Sign,
    /// With the bound that its right side puts on its left.
    Relation(End),
    /// Anything else: `:`, `*`, `->`.
    Symbol,
    Eof,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub line: usize,
    pub starts_line: bool,
    /// No space comes before it.
    pub touches: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Objective(Goal),
    Rows,
    Bounds,
    Unsupported(&'static str),
    End,
}

/// A place in the text, with one token read ahead. Copy it to look further.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'t> {
    pub next: Token<'t>,
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str, line: usize) -> Self {
        let next = Token { kind: Kind::Eof, text: "", line, starts_line: true, touches: false };
        let mut tokens = Self { next, rest: text }.after();
        tokens.next.starts_line = true;
        tokens
    }

    /// The place after the next token.
    pub(super) fn after(&self) -> Self {
        let (mut rest, mut line) = (self.rest, self.next.line);
        loop {
            rest = rest.trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
            match rest.as_bytes().first() {
                Some(b'\n') => (rest, line) = (&rest[1..], line + 1),
                Some(b'\\') => rest = &rest[rest.find('\n').unwrap_or(rest.len())..],
                _ => break,
            }
        }
        let (kind, length) = scan(rest);
        let next = Token {
            kind,
            text: &rest[..length],
            line: if kind == Kind::Eof { self.next.line } else { line },
            starts_line: kind == Kind::Eof || line > self.next.line,
            touches: rest.len() == self.rest.len(),
        };
        Self { next, rest: &rest[length..] }
    }

    /// Whether the next token is `word`, in any case.
    pub(super) fn at(&self, word: &str) -> bool {
        self.next.text.eq_ignore_ascii_case(word)
    }

    /// Whether `name:` comes next.
    pub(super) fn at_label(&self) -> bool {
        matches!(self.next.kind, Kind::Name | Kind::Number) && self.after().at(":")
    }

    /// The section that starts here, and the place after its keyword.
    ///
    /// Keywords are not reserved: one counts only at the start of a line, and not where the rest
    /// of the line uses it as a name (`end: x <= 1`, `bin + x <= 1`, `max free`).
    pub(super) fn section(&self, in_objective: bool) -> Option<(Section, Self)> {
        if !self.next.starts_line {
            return None;
        }
        let (section, after) = self.keyword()?;
        let is_name = match after.next.kind {
            _ if after.at(":") => true,
            _ if after.next.starts_line => false,
            Kind::Relation(_) => true,
            Kind::Sign => section != Section::Bounds && !(section == Section::Rows && in_objective),
            _ => after.at("free") && after.after().next.starts_line,
        };
        (!is_name).then_some((section, after))
    }

    /// The keyword that the next words spell, wherever they stand, and the place after it.
    pub(super) fn keyword(&self) -> Option<(Section, Self)> {
        if self.next.kind != Kind::Name || self.next.text.len() > "semicontinuous".len() {
            return None;
        }
        let after = self.after();
        let then = |word, section| after.at(word).then(|| (section, after.after()));
        let section = match self.next.text.to_ascii_lowercase().as_str() {
            "min" | "minimize" | "minimise" | "minimum" => Section::Objective(Goal::Minimize),
            "max" | "maximize" | "maximise" | "maximum" => Section::Objective(Goal::Maximize),
            "st" | "st." | "s.t." | "s.t" => Section::Rows,
            "subject" => return then("to", Section::Rows),
            "such" => return then("that", Section::Rows),
            "bound" | "bounds" => Section::Bounds,
            "lazy" => return then("constraints", Section::Unsupported(LAZY)),
            "user" => return then("cuts", Section::Unsupported(LAZY)),
            "general" if after.at("constraints") => {
                return then("constraints", Section::Unsupported(NONLINEAR));
            }
            "gen" | "general" | "generals" | "int" | "integer" | "integers" | "bin" | "binary"
            | "binaries" => Section::Unsupported(INTEGER),
            "semi" if after.at("-") && after.after().at("continuous") => {
                return Some((Section::Unsupported(SEMI_CONTINUOUS), after.after().after()));
            }
            "semi" | "semis" | "semicontinuous" => Section::Unsupported(SEMI_CONTINUOUS),
            "sos" | "sos1" | "sos2" => Section::Unsupported(SOS),
            "pwl" | "pwlobj" | "gencons" => Section::Unsupported(NONLINEAR),
            "end" => Section::End,
            _ => return None,
        };
        Some((section, after))
    }
}

/// The kind and the length of the token that starts `text`.
fn scan(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::Eof, 0) };
    match text.as_bytes() {
        [b'<', b'-', b'>', ..] => (Kind::Symbol, 3),
        [b'-', b'>', ..] | [b'<', b'>', ..] | [b'!', b'=', ..] => (Kind::Symbol, 2),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(End::Upper), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(End::Lower), 2),
        [b'=', b'=', ..] => (Kind::Relation(End::Both), 2),
        [b'<', ..] => (Kind::Relation(End::Upper), 1),
        [b'>', ..] => (Kind::Relation(End::Lower), 1),
        [b'=', ..] => (Kind::Relation(End::Both), 1),
        [b'+' | b'-', ..] => (Kind::Sign, 1),
        bytes @ [b'0'..=b'9' | b'.', ..] => (Kind::Number, number_length(bytes)),
        _ if first.is_alphabetic() || "!\"#$&?@_`'{}|~".contains(first) => {
            let inside = |c: char| c.is_alphanumeric() || "!\"#$%&()/,.;?@_`'{}|~[]".contains(c);
            (Kind::Name, text.find(|c| !inside(c)).unwrap_or(text.len()))
        }
        _ => (Kind::Symbol, first.len_utf8()),
    }
}

/// An `e` belongs to the number only if digits follow it: `2e1x` is `20 x`, `2ex` is `2 ex`.
fn number_length(bytes: &[u8]) -> usize {
    let digits = |from: usize| {
        from + bytes[from..].iter().take_while(|b| matches!(b, b'0'..=b'9' | b'.')).count()
    };
    let mantissa = digits(0);
    match bytes[mantissa..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(mantissa + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(mantissa + 2),
        _ => mantissa,
    }
}
