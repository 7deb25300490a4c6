//! The frames of the stepper: FF's pivots, each with the flow that it leaves.

use num_rational::BigRational;
use num_traits::Zero;

use super::network::{Edge, Network};
use crate::{
    exact::Exact,
    explain::{Explanation, trace::Step},
    simplex::Variable,
    words::{
        self,
        figure::drawn,
        prose::{Prose, prose},
    },
};

pub(super) struct Frame {
    pub title: String,
    pub story: Prose,
    pub policy: String,
    pub objective: Prose,
    /// The objective's share of the optimum, for the bar.
    pub progress: String,
    pub edges: Vec<[Edge; 2]>,
    /// The trial whose decision the pivot takes up, or 0.
    pub trial: usize,
}

/// The start and the sampled pivots. There are none if the simplex had nothing to do.
pub(super) fn frames(of: &Explanation, network: &Network) -> Vec<Frame> {
    let (trace, flow, best) = (&of.ff.trace, &of.solution.flow, &of.solution.value);
    let frame = |objective: &BigRational, point: Option<&Vec<BigRational>>| {
        // Only the last pivot lacks a point of its own, and that is the optimum.
        let (y, z) = point.map_or((&flow.y[..], &flow.z[..]), |point| point.split_at(of.n()));
        let stops = words::runs((1..=of.n()).filter(|i| !y[i - 1].is_zero()));
        let progress = if best.is_zero() { 1.0 } else { drawn(&objective.over(best), 0) };
        Frame {
            title: String::new(),
            story: Prose::default(),
            policy: match stops.is_empty() {
                true => "never stop".into(),
                false => format!("take the first success at {}", words::trials(&stops)),
            },
            objective: objective.into(),
            progress: format!("{progress:.4}"),
            edges: network.edges(y, z),
            trial: 0,
        }
    };
    let start = trace.first.iter().map(|(objective, point)| Frame {
        title: format!("Pivots 1 to {}", trace.free),
        story: prose!(
            "The free variables $z_0$ to $z_#$ enter the basis, with no ratio test. Every $y_i$ is \
             0, so the whole unit flows past the trials.",
            of.n()
        ),
        ..frame(objective, Some(point))
    });
    let made = trace.sample().map(|step| {
        let (trial, story) = story(of, step);
        let title = format!("Pivot {} of {}", step.number, trace.free + trace.made);
        let objective = step.objective.as_ref().unwrap_or(best);
        Frame { title, story, trial, ..frame(objective, step.point.as_ref()) }
    });
    let mut frames: Vec<_> = start.chain(made).collect();
    if let Some(last) = frames.last_mut() {
        last.story.append(prose!(" Nothing else would gain, so *this flow is optimal*."));
    }
    frames
}

fn story(of: &Explanation, step: &Step) -> (usize, Prose) {
    let (n, entering) = (of.n(), of.ff.variable(step.entering));
    let leaving = of.ff.variable(step.leaving);
    let (trial, mut story) = match step.entering {
        Variable::Column(j) if j < n => {
            let trial = of.labels.number(j + 1);
            (
                j + 1,
                prose!("# enters: stopping at trial # beats the present plan.", entering, trial),
            )
        }
        Variable::Row(r) if r > n => {
            let trial = of.labels.number(r - n);
            let story = "The slack of # enters: going on at trial # beats the present plan.";
            (r - n, prose!(story, entering, trial))
        }
        _ => (0, prose!("# enters.", entering)),
    };
    if step.degenerate {
        let story = "# enters, since its reduced cost promises a gain. But # is at its bound \
                     already, so the ratio test allows a step of 0: the two change places in the \
                     basis, and the flow stays as it is.";
        return (trial, prose!(story, of.ff.variable(step.entering), leaving));
    }
    if let [(nearest, allowed), others @ ..] = &step.ratios[..] {
        let nearest = of.ff.variable(*nearest);
        story.append(prose!(" In the ratio test, # allows a step of #", nearest, allowed.clone()));
        story.append(match others.first() {
            None => ", and nothing else is in the way.".into(),
            Some((v, x)) => {
                prose!("; the next in the way, #, allows #.", of.ff.variable(*v), x.clone())
            }
        });
    }
    story.append(match step.leaving {
        Variable::Column(_) => prose!(" So # falls to 0 and leaves the basis.", leaving),
        Variable::Row(_) => prose!(" So # turns tight, and its slack leaves the basis.", leaving),
    });
    (trial, story)
}
