//! The worked solution of an instance, for a terminal or as a page.
//!
//! [`Explanation::new`] solves once and records the pivots. `lesson` puts that solution into
//! sentences and tables, which `terminal` and `page` lay out.

mod lesson;
mod page;
mod terminal;
mod trace;

use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use page::Commands;
pub(crate) use trace::Keep;
use trace::Trace;

use crate::{
    error::Error,
    formulations::Form,
    limits::{Limit, Limits},
    problem::{Instance, Lp, Size},
    solve::{Event, Options, Solution, Start},
    words::Labels,
};

/// A slack start estimated at up to this many word operations takes seconds.
const SLACK_WORK: u128 = 1_000_000_000;

/// A certified solution, and how the simplex reached it.
pub(crate) struct Explanation {
    solution: Solution,
    labels: Labels,
    p: Program,
    ff: Program,
    /// The trials that get a row in the tables, ascending.
    shown: Vec<usize>,
}

/// P or FF, and the pivots on it.
struct Program {
    form: Form,
    lp: Lp,
    trace: Trace,
}

impl Explanation {
    pub(crate) fn new(
        instance: &Instance,
        labels: Labels,
        keep: Keep,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut options = options.clone();
        // The dp start leaves no pivots to show.
        if options.start.is_none() && (keep.every || keep.sample) {
            options.start = slack_is_quick(instance, &options.limits)?.then_some(Start::Slack);
        }
        let traces = Arc::new([Trace::new(keep), Trace::new(keep)].map(Mutex::new));
        let (recorded, progress) = (traces.clone(), options.observer.take());
        options.observer = Some(Arc::new(move |event: Event<'_>| {
            if let Event::Pivot(Some(form), pivot) = &event {
                let trace = &recorded[usize::from(*form == Form::Ff)];
                trace.lock().unwrap_or_else(PoisonError::into_inner).record(pivot);
            }
            if let Some(progress) = &progress {
                progress(event);
            }
        }));
        let solution = crate::solve::solve(instance, &options)?;
        let program = |form, trace: &Mutex<Trace>| {
            let trace = std::mem::take(&mut *trace.lock().unwrap_or_else(PoisonError::into_inner));
            Program { form, lp: solution.model.lp(form), trace: trace.finish(&solution.value) }
        };
        let (p, ff) = (program(Form::P, &traces[0]), program(Form::Ff, &traces[1]));
        Ok(Self { shown: lesson::shown_trials(&solution), solution, labels, p, ff })
    }

    pub(crate) fn solution(&self) -> &Solution {
        &self.solution
    }

    fn n(&self) -> usize {
        self.solution.model.n()
    }
}

fn slack_is_quick(instance: &Instance, limits: &Limits) -> Result<bool, Error> {
    let work = Size::of(instance, limits)?.slack_work();
    Ok(work <= SLACK_WORK.min(limits.most(Limit::Work)))
}
