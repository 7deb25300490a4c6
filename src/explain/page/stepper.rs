//! The frames of the stepper: FF's pivots, each with the flow that it leaves.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::network::{Edges, Network};
use crate::{
    exact::Exact,
    explain::{Explanation, trace::Step},
    problem::Turn,
    simplex::{Phase, Variable},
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
    /// How far the objective has come from its lowest to the optimum, for the bar.
    pub progress: String,
    pub edges: Edges,
    /// The place of the edge whose decision the pivot takes up.
    pub moved: Option<usize>,
}

/// The start and the sampled pivots. There are none if the simplex had nothing to do.
pub(super) fn frames(of: &Explanation, network: &Network) -> Vec<Frame> {
    let (trace, flow, best) = (&of.ff.trace, of.solved.found(), &of.w()[0]);
    let objectives = trace.sample().filter_map(|step| step.objective.as_ref());
    let objectives = objectives.chain(trace.first.iter().map(|(objective, _)| objective));
    let lowest = objectives.min_by(|a, b| a.compare(b)).unwrap_or(best);
    let frame = |objective: &BigRational, point: Option<&Vec<BigRational>>| {
        // Only the last pivot lacks a point of its own, and that is the optimum.
        let (y, z) = point.map_or((&flow.y[..], &flow.z[..]), |point| point.split_at(flow.y.len()));
        let climb = best.minus(lowest);
        let progress =
            if climb.is_zero() { 1.0 } else { drawn(&objective.minus(lowest).over(&climb), 0) };
        Frame {
            title: String::new(),
            story: Prose::default(),
            policy: policy(of, y, z),
            objective: objective.into(),
            progress: format!("{:.4}", progress.min(1.0)),
            edges: network.edges(of, y, z),
            moved: None,
        }
    };
    let start = trace.first.iter().map(|(objective, point)| Frame {
        title: format!("Pivots 1 to {}", trace.free),
        story: prose!(
            "The free variables # enter the basis, with no ratio test. Every $y$ is 0, so nothing \
             is picked yet.",
            of.ff.free_variables()
        ),
        ..frame(objective, Some(point))
    });
    let made = trace.sample().map(|step| {
        let turn = taken_up(of, step.entering);
        Frame {
            title: format!("Pivot {} of {}", step.number, trace.free + trace.made),
            story: story(of, step, turn.as_ref()),
            moved: turn.and_then(|(turn, _)| network.edge_down(turn.i, turn.j)),
            ..frame(step.objective.as_ref().unwrap_or(best), step.point.as_ref())
        }
    });
    let mut frames: Vec<_> = start.chain(made).collect();
    if let Some(last) = frames.last_mut() {
        last.story.append(prose!(" Nothing else would gain, so *this flow is optimal*."));
        if flow.y.iter().zip(&of.flow.y).any(|(found, stated)| !found.equals(stated)) {
            last.story.append(" It settles a tie the other way from the rule above.".into());
        }
    }
    frames
}

/// The policy of a corner, in words.
fn policy(of: &Explanation, y: &[BigRational], z: &[BigRational]) -> String {
    let is_sound = |turn: Turn| {
        of.stages.moves(&turn).all(|(m, p, _)| {
            let cap = p.times(&z[turn.state]);
            !y[m].is_negative()
                && (y[m].equals(&cap) || turn.pass.is_some() && y[m].compare(&cap).is_lt())
        })
    };
    if of.game().play().must_pick && !of.grid().turns().all(is_sound) {
        return "none yet, since a forced pick is not made".into();
    }
    let picks = |&i: &usize| y[of.grid().moves_at(i)].iter().any(|y| !y.is_zero());
    match &words::runs((1..=of.n()).filter(picks))[..] {
        [] => "never stop".into(),
        at if y.len() == of.n() => format!("take the first success at {}", words::trials(at)),
        at => format!("some picks are made at {}", words::trials(at)),
    }
}

/// The turn and the move whose `y` or whose cap this is.
fn taken_up(of: &Explanation, variable: Variable) -> Option<(Turn, usize)> {
    let m = match variable {
        Variable::Column(m) => m,
        Variable::Row(r) => r.checked_sub(of.stages.cap(0))?,
    };
    of.grid().turns().find(|turn| turn.moves.contains(&m)).map(|turn| (turn, m))
}

fn story(of: &Explanation, step: &Step, taken_up: Option<&(Turn, usize)>) -> Prose {
    let (entering, leaving) = (of.ff.variable(step.entering), of.ff.variable(step.leaving));
    let mut story = match (taken_up, step.entering) {
        _ if step.phase == Phase::Feasibility => {
            prose!("# enters, to mend a broken row.", entering)
        }
        (Some((turn, m)), Variable::Column(_)) => {
            let what = match of.has_outcomes() {
                true => prose!("picking the #", of.outcome_name(turn.i, m - turn.moves.start + 1)),
                false if of.grid().picks > 1 => "a pick".into(),
                false => "stopping".into(),
            };
            prose!("# enters: # at # beats the present plan.", entering, what, of.turn_name(turn))
        }
        (Some((turn, _)), Variable::Row(_)) => {
            let story = "The slack of # enters: going on at # beats the present plan.";
            prose!(story, entering, of.turn_name(turn))
        }
        (None, _) => prose!("# enters.", entering),
    };
    if step.degenerate {
        let story = "# enters, since its reduced cost promises a gain. But # is at its bound \
                     already, so the ratio test allows a step of 0: the two change places in the \
                     basis, and the flow stays as it is.";
        return prose!(story, of.ff.variable(step.entering), leaving);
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
    story
}
