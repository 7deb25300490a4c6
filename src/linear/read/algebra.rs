//! Sums and rows in LP syntax, for LP files and side constraints alike.

use std::{
    borrow::Cow,
    collections::{BTreeMap, btree_map::Entry},
};

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{
    context::{Context, End, INDICATOR, QUADRATIC, Value, is_infinity},
    tokens::{Kind, Token, Tokens},
};
use crate::{
    check::words::quoted,
    error::Error,
    problem::{Bounds, Row},
};

/// The variables that a text may name.
pub(super) trait Variables<'t> {
    /// Whether a row is one line. If it may run on, nothing would mark the end of a right side
    /// with variables, so it may not have one.
    const ONE_LINE: bool;

    /// The column of `name`, or why it has none.
    fn column(&mut self, name: &'t str, line: usize) -> Result<usize, String>;
}

/// Where a sum stands, which decides where it ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Objective,
    Left,
    /// Until it has a variable, it ends with its line.
    Right,
}

pub(super) struct Sum {
    pub terms: BTreeMap<usize, BigRational>,
    pub constant: Value,
}

pub(super) struct Parser<'t, 'l, V> {
    pub tokens: Tokens<'t>,
    pub context: Context<'l>,
    pub variables: V,
}

impl<'t, V: Variables<'t>> Parser<'t, '_, V> {
    pub(super) fn take(&mut self) -> Token<'t> {
        let token = self.tokens.next;
        self.context.line = token.line;
        self.tokens = self.tokens.after();
        token
    }

    /// The error for a next token that is not what is `wanted`.
    pub(super) fn expected<T>(&mut self, wanted: &str) -> Result<T, Error> {
        let token = self.take();
        let hint = match token.text {
            "[" | "^" => return self.context.refuse(QUADRATIC),
            "*" if self.tokens.next.kind == Kind::Name => return self.context.refuse(QUADRATIC),
            "->" | "<->" => return self.context.refuse(INDICATOR),
            "" if V::ONE_LINE => {
                return self.context.fail(format!("expected {wanted}, but the line ends"));
            }
            "" => return self.context.fail(format!("expected {wanted}, but the file is cut off")),
            "*" | "/" => "; a coefficient goes before its variable, as in `1/4 x`",
            "(" => "; multiply out the brackets",
            "," => "; decimals take a point, and each row takes its own line",
            ";" => "; rows end without a semicolon",
            _ => "",
        };
        self.context.fail(format!("expected {wanted}, found {}{hint}", quoted(token.text)))
    }

    /// Takes `name:` if it comes next.
    pub(super) fn label(&mut self) -> Option<&'t str> {
        self.tokens.at_label().then(|| [self.take(), self.take()][0].text)
    }

    pub(super) fn relation(&mut self) -> Result<End, Error> {
        let Kind::Relation(end) = self.tokens.next.kind else {
            return self.expected("`+`, `-`, `<=`, `>=` or `=`");
        };
        self.take();
        Ok(end)
    }

    pub(super) fn at_relation(&self) -> bool {
        matches!(self.tokens.next.kind, Kind::Relation(_))
    }

    /// Takes any signs, and tells whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while self.tokens.next.kind == Kind::Sign {
            negative ^= self.take().text == "-";
        }
        negative
    }

    /// Takes a number or a fraction, and returns it with its text.
    fn number(&mut self, negative: bool) -> Result<(BigRational, Cow<'t, str>), Error> {
        let mut text = Cow::Borrowed(self.take().text);
        if self.tokens.at("/") {
            self.take();
            if self.tokens.next.kind != Kind::Number {
                return self.expected("a denominator");
            }
            text = format!("{text}/{}", self.take().text).into();
        }
        let size = self.context.number(&text)?;
        Ok((if negative { -size } else { size }, text))
    }

    /// Takes a signed number or infinity.
    pub(super) fn value(&mut self) -> Result<Value, Error> {
        let negative = self.signs();
        if is_infinity(self.tokens.next.text) {
            self.take();
            return Ok(Value::Infinite { negative });
        }
        if self.tokens.next.kind != Kind::Number {
            return self.expected("a number");
        }
        let (x, text) = self.number(negative)?;
        Ok(Value::written(x, &text))
    }

    pub(super) fn variable(&mut self) -> Result<usize, Error> {
        if self.tokens.next.kind != Kind::Name || is_infinity(self.tokens.next.text) {
            return self.expected("a variable");
        }
        let Token { text, line, .. } = self.take();
        let column = self.variables.column(text, line).or_else(|cause| self.context.fail(cause))?;
        self.context.count_term(column).map(|()| column)
    }

    /// Whether the number just taken is the coefficient of what comes next.
    fn at_factor(&self, position: Position, ends_with_line: bool) -> bool {
        let next = self.tokens.next;
        next.kind == Kind::Name
            && !(ends_with_line && next.starts_line)
            && !self.tokens.at_label()
            && (V::ONE_LINE || self.tokens.section(position == Position::Objective).is_none())
    }

    pub(super) fn sum(&mut self, position: Position) -> Result<Sum, Error> {
        let (mut terms, mut constant) = (BTreeMap::new(), BigRational::zero());
        let mut first = true;
        loop {
            let ends_with_line = position == Position::Right && terms.is_empty();
            let goes_on = |tokens: &Tokens, ends_with_line| {
                tokens.next.kind == Kind::Sign && !(ends_with_line && tokens.next.starts_line)
            };
            let negative = self.signs();
            if first && position != Position::Objective && is_infinity(self.tokens.next.text) {
                self.take();
                return Ok(Sum { terms, constant: Value::Infinite { negative } });
            }
            match self.tokens.next.kind {
                Kind::Name => {
                    let (one, column) = (BigRational::one(), self.variable()?);
                    self.collect(&mut terms, column, if negative { -one } else { one })?;
                }
                Kind::Number => {
                    let (x, text) = self.number(negative)?;
                    let starred = self.tokens.at("*");
                    if starred || self.at_factor(position, ends_with_line) {
                        if starred {
                            self.take();
                        } else if self.tokens.next.touches {
                            self.doubt_exponent(&text);
                        }
                        let column = self.variable()?;
                        self.collect(&mut terms, column, x)?;
                    } else if first && !goes_on(&self.tokens, ends_with_line) && !V::ONE_LINE {
                        return Ok(Sum { terms, constant: Value::written(x, &text) });
                    } else {
                        self.doubt_exponent(&text);
                        constant = self.context.add(&constant, &x)?;
                    }
                }
                _ => return self.expected("a number or a variable"),
            }
            if !goes_on(&self.tokens, position == Position::Right && terms.is_empty()) {
                return Ok(Sum { terms, constant: Value::Finite(constant) });
            }
            first = false;
        }
    }

    /// The `e1` of `2e1` could be meant as a name, or as the start of one.
    fn doubt_exponent(&mut self, number: &str) {
        if number.contains(['e', 'E']) && !number.contains(['+', '-']) {
            let number = quoted(number);
            self.context.warn(format!("{number} is read as a number, with `e` as its exponent"));
        }
    }

    fn collect(
        &mut self,
        terms: &mut BTreeMap<usize, BigRational>,
        column: usize,
        coefficient: BigRational,
    ) -> Result<(), Error> {
        match terms.entry(column) {
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                entry.insert(self.context.add(entry.get(), &coefficient)?);
            }
        }
        Ok(())
    }

    /// `sum relation sum`, or `number relation sum relation number`.
    pub(super) fn row(&mut self, name: String) -> Result<Row, Error> {
        let first_line = self.tokens.next.line;
        // HiGHS writes a row with no terms as `name: <= 0`.
        let is_blank = !V::ONE_LINE && !name.is_empty() && self.at_relation();
        let left = if is_blank {
            Sum { terms: BTreeMap::new(), constant: Value::Finite(BigRational::zero()) }
        } else {
            self.sum(Position::Left)?
        };
        let end = self.relation()?;
        let right = self.sum(Position::Right)?;
        if is_blank && !right.terms.is_empty() {
            return self.context.fail("the left side is missing");
        }
        let mut bounds = Bounds::free();
        let terms = if left.terms.is_empty() && !right.terms.is_empty() {
            self.restrict(&mut bounds, &right.constant, end.opposite(), left.constant)?;
            if self.at_relation() {
                self.second_relation(end)?;
                // `2 <= x` over `- y <= 3` could also be two rows.
                if name.is_empty() && self.context.line > first_line {
                    self.context.warn(format!("this is read as one row from line {first_line}"));
                }
                let last = self.sum(Position::Right)?;
                if !last.terms.is_empty() {
                    return self.context.fail(RANGE);
                }
                self.restrict(&mut bounds, &right.constant, end, last.constant)?;
            }
            right.terms
        } else {
            if !V::ONE_LINE && !right.terms.is_empty() {
                return self.context.fail("the right side must be a number; move variables left");
            }
            self.restrict(&mut bounds, &left.constant, end, right.constant)?;
            let mut terms = left.terms;
            for (column, coefficient) in right.terms {
                self.collect(&mut terms, column, -coefficient)?;
            }
            terms
        };
        if self.at_relation() {
            self.take();
            return self.context.fail(RANGE);
        }
        self.context.count_row()?;
        Ok(Row::new(name, terms.into_iter().collect(), bounds))
    }

    /// Takes the second relation of a range, which must point the same way as the `first`.
    pub(super) fn second_relation(&mut self, first: End) -> Result<(), Error> {
        if self.relation()? == first && first != End::Both {
            Ok(())
        } else {
            self.context.fail(RANGE)
        }
    }

    /// Makes `value` one `end` of a row whose variables stand beside the constant `offset`.
    fn restrict(
        &mut self,
        bounds: &mut Bounds,
        offset: &Value,
        end: End,
        value: Value,
    ) -> Result<(), Error> {
        let (Value::Finite(offset) | Value::Huge(offset)) = offset else {
            return self.context.fail("infinity can only be a bound on variables");
        };
        let bound = match self.context.bound(value, end)? {
            Some(x) if !offset.is_zero() => Some(self.context.add(&x, &-offset)?),
            bound => bound,
        };
        match end {
            End::Lower => bounds.lower = bound,
            End::Upper => bounds.upper = bound,
            End::Both => *bounds = Bounds { lower: bound.clone(), upper: bound },
        }
        Ok(())
    }
}

const RANGE: &str = "two relations must point the same way, between numbers: `1 <= x + y <= 2`";
