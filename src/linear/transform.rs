//! Duality and elimination for any LP. An error says why the LP does not allow the step.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::{
    exact::{Exact, int},
    problem::{Bounds, Column, Goal, Lp, Row},
};

/// The dual: a column for each row and a row for each column, under their names.
///
/// Rows must have one side or be equations, and columns must be free or bounded by zero.
pub(crate) fn dual(lp: &Lp) -> Result<Lp, String> {
    let maximize = lp.goal == Goal::Maximize;
    let side = |at_least: bool, x| if at_least { Bounds::at_least(x) } else { Bounds::at_most(x) };
    let mut dual = Lp::new(if maximize { Goal::Minimize } else { Goal::Maximize });
    dual.constant = lp.constant.clone();
    let mut entries = vec![Vec::new(); lp.columns.len()];
    for (r, Row { name, terms, bounds }) in lp.rows.iter().enumerate() {
        let (rhs, sign) = match (bounds.fixed(), &bounds.lower, &bounds.upper) {
            (Some(rhs), ..) => (rhs, Bounds::free()),
            (_, Some(rhs), None) => (rhs, side(!maximize, int(0))),
            (_, None, Some(rhs)) => (rhs, side(maximize, int(0))),
            _ => return Err(format!("row {name} has no single right side")),
        };
        dual.add_column(name, rhs.clone(), sign);
        terms.iter().for_each(|(j, a)| entries[*j].push((r, a.clone())));
    }
    for (Column { name, cost, bounds }, terms) in lp.columns.iter().zip(entries) {
        let sense = match (&bounds.lower, &bounds.upper) {
            (None, None) => Bounds::exactly(cost.clone()),
            (Some(zero), None) if zero.is_zero() => side(maximize, cost.clone()),
            (None, Some(zero)) if zero.is_zero() => side(!maximize, cost.clone()),
            _ => return Err(format!("column {name} has a bound other than its sign")),
        };
        dual.add_row(name, terms, sense);
    }
    Ok(dual)
}

/// Multiplies a row by a factor that is not negative.
pub(crate) fn scale(row: &mut Row, factor: &BigRational) {
    debug_assert!(!factor.is_negative());
    let ends = row.bounds.lower.iter_mut().chain(&mut row.bounds.upper);
    row.terms.iter_mut().map(|(_, a)| a).chain(ends).for_each(|a| *a = a.times(factor));
    row.terms.retain(|(_, a)| !a.is_zero());
}

/// `constant + terms`, over the columns that stay.
type Definition = (BigRational, Vec<(usize, BigRational)>);

/// Solves each `(column, equation)` for its column, in order, and substitutes it everywhere.
///
/// The column's bounds take the place of its equation; for a free column the row goes.
pub(crate) fn eliminate(
    mut lp: Lp,
    pairs: impl Iterator<Item = (usize, usize)>,
) -> Result<Lp, String> {
    let mut defined: Vec<Option<Definition>> = vec![None; lp.columns.len()];
    let mut dropped = vec![false; lp.rows.len()];
    for (j, r) in pairs {
        let row = &mut lp.rows[r];
        substitute(row, &defined);
        let (Some(rhs), Some(k)) = (row.bounds.fixed(), row.terms.iter().position(|t| t.0 == j))
        else {
            return Err(format!("row {} is no equation for {}", row.name, lp.columns[j].name));
        };
        let (_, own) = row.terms.remove(k);
        defined[j] =
            Some((rhs.over(&own), row.terms.iter().map(|(k, a)| (*k, -a.over(&own))).collect()));
        (row.terms, row.bounds) = (vec![(j, int(1))], lp.columns[j].bounds.clone());
        dropped[r] = row.bounds.is_free();
    }
    let mut unused = 0..;
    let index: Vec<_> =
        defined.iter().map(|d| if d.is_none() { unused.next() } else { None }).collect();
    let renumber = |terms: &mut [(usize, BigRational)]| {
        terms.iter_mut().try_for_each(|(j, _)| index[*j].map(|new| *j = new))
    };
    // The objective takes part as the row `objective >= 0`, whose bound collects the constant.
    let costs = lp.columns.iter_mut().map(|c| std::mem::take(&mut c.cost)).enumerate().collect();
    let objective = Row::new("objective".into(), costs, Bounds::at_least(-&lp.constant));
    let stay = lp.rows.into_iter().zip(dropped).filter(|(_, dropped)| !dropped);
    lp.rows = stay.map(|(row, _)| row).chain([objective]).collect();
    for row in &mut lp.rows {
        substitute(row, &defined);
        renumber(&mut row.terms).ok_or("an equation uses a column that goes later")?;
    }
    lp.columns = lp.columns.into_iter().zip(&index).filter_map(|(c, new)| new.map(|_| c)).collect();
    let objective = lp.rows.pop().expect("it was added last");
    objective.terms.into_iter().for_each(|(j, cost)| lp.columns[j].cost = cost);
    lp.constant = -objective.bounds.lower.unwrap_or_default();
    Ok(lp)
}

fn substitute(row: &mut Row, defined: &[Option<Definition>]) {
    let (mut terms, mut bounds) = (Vec::new(), std::mem::replace(&mut row.bounds, Bounds::free()));
    for (j, a) in std::mem::take(&mut row.terms) {
        let Some((constant, others)) = &defined[j] else {
            terms.push((j, a));
            continue;
        };
        terms.extend(others.iter().map(|(k, b)| (*k, a.times(b))));
        let ends = bounds.lower.iter_mut().chain(&mut bounds.upper);
        ends.for_each(|end| *end = end.minus(&a.times(constant)));
    }
    *row = Row::new(std::mem::take(&mut row.name), terms, bounds);
}

/// The first column or row in which two LPs differ, under its name in the second.
pub(crate) fn difference(a: &Lp, b: &Lp) -> Option<String> {
    if a.goal != b.goal || !a.constant.equals(&b.constant) {
        return Some("the objective's direction or constant differs".into());
    }
    if (a.columns.len(), a.rows.len()) != (b.columns.len(), b.rows.len()) {
        return Some("the sizes differ".into());
    }
    let same_end = |a: &Option<BigRational>, b: &Option<BigRational>| match (a, b) {
        (Some(a), Some(b)) => a.equals(b),
        _ => a.is_none() && b.is_none(),
    };
    let same =
        |a: &Bounds, b: &Bounds| same_end(&a.lower, &b.lower) && same_end(&a.upper, &b.upper);
    let same_terms = |a: &Row, b: &Row| {
        let mut others = b.terms.iter().filter(|(_, y)| !y.is_zero());
        a.terms.iter().all(|(j, x)| others.next().is_some_and(|(k, y)| j == k && x.equals(y)))
            && others.next().is_none()
    };
    let (mut columns, mut rows) = (a.columns.iter().zip(&b.columns), a.rows.iter().zip(&b.rows));
    let column = columns.find(|(a, b)| !a.cost.equals(&b.cost) || !same(&a.bounds, &b.bounds));
    let row = rows.find(|(a, b)| !same_terms(a, b) || !same(&a.bounds, &b.bounds));
    let column = column.map(|(_, c)| format!("column {} differs", c.name));
    column.or(row.map(|(_, r)| format!("row {} differs", r.name)))
}
