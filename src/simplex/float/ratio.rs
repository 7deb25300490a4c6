//! The dual ratio test. It passes the breakpoints of boxed variables, which flip to their other
//! bound, for as long as the dual objective improves; then it prefers a large pivot (Harris).

use super::state::{FALLS, RISES, State};

#[derive(Clone, Copy)]
struct Breakpoint {
    variable: u32,
    /// The size of its entry in the row, and the dual step at which its reduced cost is zero.
    size: f64,
    ratio: f64,
    /// How much of the breach it can mend.
    reach: f64,
}

#[derive(Default)]
pub(super) struct RatioTest {
    points: Vec<Breakpoint>,
    passed: usize,
}

impl RatioTest {
    /// The variables that flip.
    pub(super) fn flips(&self) -> impl ExactSizeIterator<Item = usize> {
        self.points[..self.passed].iter().map(|point| point.variable as usize)
    }

    /// The entering variable, for a leaving one that is `excess` above its range (or below, if that
    /// is negative). `None` if all that can move cannot mend that.
    pub(super) fn choose(&mut self, state: &State, excess: f64) -> Option<usize> {
        let (sign, slack) = (excess.signum(), state.tolerance / 2.0);
        let least = if state.factor.updates() == 0 { 1e-9 } else { 1e-7 };
        // No step passes a variable that has no other bound.
        let (points, mut limit) = (&mut self.points, f64::INFINITY);
        points.clear();
        for (v, a) in state.row.entries() {
            let (a, size) = (sign * a, a.abs());
            let way = u8::from(a > least) * RISES + u8::from(a < -least) * FALLS;
            let room = state.reduced[v] * 1f64.copysign(a);
            if (state.moves[v] & way != 0) & (room <= limit * size) {
                let reach = (state.bounds[v][1] - state.bounds[v][0]) * size;
                if reach >= excess.abs() {
                    limit = limit.min((room.max(0.0) + slack) / size);
                }
                points.push(Breakpoint { variable: v as u32, size, ratio: room / size, reach });
            }
        }
        points.retain(|point| point.ratio <= limit);

        let stop = self.first_to_stop(excess.abs() - state.tolerance);
        let points = &mut self.points;
        self.passed = points.len();
        let (passed, rest) = points.split_at(stop?);
        let limit = rest
            .iter()
            .fold(f64::INFINITY, |limit, p| limit.min(p.ratio.max(0.0) + slack / p.size));
        let near = (passed.len()..).zip(rest).filter(|(_, point)| point.ratio <= limit);
        let (mut chosen, _) = near.max_by(|a, b| a.1.size.total_cmp(&b.1.size))?;
        // A shorter step is better than a small pivot.
        let enough = 0.1 * passed.iter().fold(0.0, |most, point| point.size.max(most)).min(1.0);
        self.passed = passed.len();
        if points[chosen].size < enough {
            let passed = &mut points[..self.passed];
            let last =
                *passed.iter().filter(|point| point.size >= enough).max_by(|a, b| order(a, b))?;
            chosen = passed.iter().filter(|point| order(point, &last).is_lt()).count();
            passed.select_nth_unstable_by(chosen, order);
            self.passed = chosen;
        }
        Some(points[chosen].variable as usize)
    }

    /// Brings to the front the breakpoints that mend less than `breach` together, the nearest
    /// first, and counts them. `None` if that is all of them.
    fn first_to_stop(&mut self, mut breach: f64) -> Option<usize> {
        let (mut start, mut end) = (0, self.points.len());
        // Halving by medians takes linear time, where sorting would not.
        while start < end {
            let middle = (end - start) / 2;
            let (nearer, median, _) = self.points[start..end].select_nth_unstable_by(middle, order);
            let mended: f64 = nearer.iter().map(|point| point.reach).sum();
            if mended >= breach && middle > 0 {
                end = start + middle;
            } else if mended + median.reach >= breach {
                return Some(start + middle);
            } else {
                (start, breach) = (start + middle + 1, breach - mended - median.reach);
            }
        }
        (start < self.points.len()).then_some(start)
    }
}

fn order(a: &Breakpoint, b: &Breakpoint) -> std::cmp::Ordering {
    a.ratio.total_cmp(&b.ratio).then(a.variable.cmp(&b.variable))
}
