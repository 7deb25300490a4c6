//! What the readers share: the current line, the limits, the warnings, and the rules for bounds.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::{
    check::words::quoted,
    error::Error,
    exact::{Exact, int},
    input::Numbers,
    limits::{Limit, Limits},
};

const MOST_WARNINGS: usize = 20;

pub(super) const INTEGER: &str = "integer variables";
pub(super) const SEMI_CONTINUOUS: &str = "semi-continuous variables";
pub(super) const SOS: &str = "special ordered sets";
pub(super) const QUADRATIC: &str = "quadratic terms";
pub(super) const INDICATOR: &str = "indicator constraints";
pub(super) const LAZY: &str = "lazy constraints and user cuts";
pub(super) const NONLINEAR: &str = "nonlinear parts";

/// A bound or a right side, as written.
#[derive(Clone)]
pub(super) enum Value {
    Finite(BigRational),
    /// At least 10^20 in size and written with an exponent, as programs write infinity.
    Huge(BigRational),
    Infinite {
        negative: bool,
    },
}

/// Which bound a value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Lower,
    Upper,
    Both,
}

impl End {
    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
            Self::Both => Self::Both,
        }
    }
}

pub(super) struct Context<'a> {
    /// The line that errors and warnings name.
    pub line: usize,
    limits: &'a Limits,
    numbers: Numbers<'a>,
    work: u128,
    /// The memory that solving would take, and the columns counted in it.
    bytes: u128,
    columns: usize,
    warnings: Vec<String>,
    left_out: usize,
}

impl<'a> Context<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        let numbers = Numbers::new(limits);
        Self {
            line: 1,
            limits,
            numbers,
            work: 0,
            bytes: 0,
            columns: 0,
            warnings: Vec::new(),
            left_out: 0,
        }
    }

    fn place(&self) -> String {
        format!("line {}", self.line)
    }

    pub(super) fn fail<T>(&self, cause: impl Into<String>) -> Result<T, Error> {
        Err(Error::input(self.place(), cause))
    }

    pub(super) fn refuse<T>(&self, parts: &str) -> Result<T, Error> {
        self.fail(format!("{parts} are not supported, and leaving them out may change the answer"))
    }

    pub(super) fn warn(&mut self, message: impl std::fmt::Display) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(format!("{}: {message}", self.place()));
        } else {
            self.left_out += 1;
        }
    }

    pub(super) fn into_warnings(mut self) -> Vec<String> {
        if self.left_out > 0 {
            self.warnings.push(format!("and {} more", self.left_out));
        }
        self.warnings
    }

    pub(super) fn number(&mut self, text: &str) -> Result<BigRational, Error> {
        self.numbers.plain(text).map_err(|error| error.within(self.place()))
    }

    /// A number or an infinity, with an optional sign.
    pub(super) fn value(&mut self, text: &str) -> Result<Value, Error> {
        if is_infinity(text.strip_prefix(['+', '-']).unwrap_or(text)) {
            return Ok(Value::Infinite { negative: text.starts_with('-') });
        }
        Ok(Value::written(self.number(text)?, text))
    }

    /// `a + b`, within the limits: many short fractions can have a long sum.
    pub(super) fn add(&mut self, a: &BigRational, b: &BigRational) -> Result<BigRational, Error> {
        let words = |x: &BigRational| u128::from((x.numer().bits() + x.denom().bits()) / 64 + 8);
        self.work += words(a) * words(b);
        let allowed = self.limits.allow(Limit::Work, "adding up like terms takes", self.work);
        allowed.map_err(|error| error.within(self.place()))?;
        Ok(a.plus(b))
    }

    /// Counts a row against the limits. An LP takes far more room in the simplex than in a file.
    pub(super) fn count_row(&mut self) -> Result<(), Error> {
        self.count(1_700)
    }

    /// Counts a use of a column, and the column itself if it is new.
    pub(super) fn count_term(&mut self, column: usize) -> Result<(), Error> {
        let is_new = column >= self.columns;
        self.columns = self.columns.max(column + 1);
        self.count(if is_new { 1_400 } else { 400 })
    }

    fn count(&mut self, bytes: u128) -> Result<(), Error> {
        self.bytes += bytes;
        let subject = "solving the LP up to here could take";
        self.limits
            .allow(Limit::CertificateBytes, subject, self.bytes)
            .map_err(|e| e.within(self.place()))
    }

    /// The bound that `value` sets, or `None` for no bound.
    pub(super) fn bound(&mut self, value: Value, end: End) -> Result<Option<BigRational>, Error> {
        let open = |negative| end == if negative { End::Lower } else { End::Upper };
        match value {
            Value::Finite(x) => Ok(Some(x)),
            Value::Huge(x) if open(x.is_negative()) && x.abs().equals(&power_of_ten(30)) => {
                self.warn("1e30 is read as infinity; write out its digits to mean the number");
                Ok(None)
            }
            Value::Huge(x) => {
                self.warn("a bound of 1e20 or more is read as a number; many solvers see infinity");
                Ok(Some(x))
            }
            Value::Infinite { negative } if open(negative) => Ok(None),
            Value::Infinite { .. } => self.fail("no number can meet this infinite bound"),
        }
    }

    /// Records a row's name, which must be new.
    pub(super) fn declare<'t>(
        &self,
        names: &mut HashSet<&'t str>,
        name: &'t str,
    ) -> Result<(), Error> {
        if names.insert(name) { Ok(()) } else { self.repeated_row(name) }
    }

    pub(super) fn repeated_row<T>(&self, name: &str) -> Result<T, Error> {
        self.fail(format!("an earlier row is also named {}", quoted(name)))
    }
}

impl Value {
    /// The number `x`, which was spelled `text`.
    pub(super) fn written(x: BigRational, text: &str) -> Self {
        if text.contains(['e', 'E']) && x.abs().compare(&power_of_ten(20)).is_ge() {
            Self::Huge(x)
        } else {
            Self::Finite(x)
        }
    }
}

fn power_of_ten(exponent: u32) -> BigRational {
    int(BigInt::from(10u128.pow(exponent)))
}

pub(super) fn is_infinity(word: &str) -> bool {
    word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity")
}

/// `name`, lengthened until it is none of the names `taken`.
pub(super) fn unused(mut name: String, taken: &HashSet<&str>) -> String {
    while taken.contains(name.as_str()) {
        name.push('_');
    }
    name
}
