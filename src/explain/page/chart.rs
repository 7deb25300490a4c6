//! The two charts. Floats place the marks; which marks there are was decided exactly.
//!
//! Places are percentages of the plot, so that it stretches to any width while its text does not.

use std::fmt::{self, Write};

use num_rational::BigRational;
use num_traits::Zero;

use crate::{
    check::words::runs,
    exact::Exact,
    explain::{Explanation, lesson::IN_FULL},
    problem::Decision,
    words::{
        figure::{drawn, scientific},
        prose::{Prose, prose},
    },
};

/// Past this many points, neighbours share a column of the plot.
const COLUMNS: usize = 1000;
/// Only so many points are ringed and named.
const MARKS: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Percent(f64);

impl fmt::Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2}", self.0)
    }
}

#[derive(Default)]
pub(super) struct Chart {
    /// What the picture shows, for a reader who cannot see it.
    pub title: &'static str,
    pub across: Prose,
    /// Says so if the vertical axis counts in a power of ten.
    pub unit: Option<Prose>,
    pub x_ticks: Vec<(Percent, usize)>,
    pub y_ticks: Vec<(Percent, String)>,
    /// A class and a path, in a box of 100 by 100.
    pub paths: Vec<(&'static str, String)>,
    pub dots: Vec<(&'static str, Percent, Percent)>,
    /// A class, a place and a name.
    pub marks: Vec<(&'static str, Percent, Percent, String)>,
    pub legend: Vec<(&'static str, Prose)>,
}

/// Maps the indices `1..=count` and exact values to the plot.
struct Scale {
    count: usize,
    /// Values are drawn in units of `10^unit`.
    unit: i64,
    /// The ticks are the multiples `low..=high` of `step`.
    step: f64,
    low: f64,
    high: f64,
}

impl Scale {
    /// The range takes in 0 and all `values`.
    fn new<'a>(count: usize, values: impl Iterator<Item = &'a BigRational> + Clone) -> Self {
        let zero = BigRational::zero();
        let least = values.clone().min_by(|a, b| a.compare(b)).unwrap_or(&zero);
        let most = values.max_by(|a, b| a.compare(b)).unwrap_or(&zero);
        let (mantissa, exponent) =
            scientific(if least.magnitude() > most.magnitude() { least } else { most });
        let order =
            if mantissa == 0.0 { 0 } else { exponent + mantissa.abs().log10().floor() as i64 };
        let unit = if (-2..=3).contains(&order) { 0 } else { order };
        let (least, most) = (drawn(least, unit).min(0.0), drawn(most, unit).max(0.0));
        let most = if least == most { 1.0 } else { most };
        let step = round_step((most - least) / 5.0);
        Self { count, unit, step, low: (least / step).floor(), high: (most / step).ceil() }
    }

    fn x(&self, index: f64) -> Percent {
        Percent(100.0 * (index - 0.5) / self.count as f64)
    }

    fn tick(&self, multiple: f64) -> Percent {
        Percent(100.0 * (self.high - multiple) / (self.high - self.low))
    }

    fn y(&self, value: &BigRational) -> Percent {
        self.tick(drawn(value, self.unit) / self.step)
    }

    fn axes(&self) -> Chart {
        let every = if self.count <= 14 { 1 } else { round_step(self.count as f64 / 6.0) as usize };
        let indices =
            (every > 1).then_some(1).into_iter().chain((every..=self.count).step_by(every));
        let places = (-self.step.log10().floor()).max(0.0) as usize;
        let label = |k: i32| format!("{:.places$}", f64::from(k) * self.step).replace('-', "−");
        let multiples = self.low as i32..=self.high as i32;
        Chart {
            unit: (self.unit != 0).then(|| prose!("in units of $10^#$", self.unit.to_string())),
            x_ticks: indices.map(|i| (self.x(i as f64), i)).collect(),
            y_ticks: multiples.map(|k| (self.tick(k.into()), label(k))).collect(),
            ..Chart::default()
        }
    }

    /// How many indices share a column.
    fn crowd(&self) -> usize {
        self.count.div_ceil(COLUMNS)
    }

    /// A line through the values. A shared column shows its lowest and its highest.
    fn line(&self, values: &[BigRational]) -> String {
        let mut path = String::new();
        for (column, shared) in values.chunks(self.crowd()).enumerate() {
            let x = self.x((column * self.crowd() + 1) as f64);
            let order = |a: &&BigRational, b: &&BigRational| a.compare(b);
            let highest = shared.iter().max_by(order).filter(|_| shared.len() > 1);
            for value in shared.iter().min_by(order).into_iter().chain(highest) {
                let _ = write!(
                    path,
                    "{}{x} {}",
                    if path.is_empty() { 'M' } else { 'L' },
                    self.y(value)
                );
            }
        }
        path
    }

    fn dots(
        &self,
        class: &'static str,
        values: &[BigRational],
    ) -> Vec<(&'static str, Percent, Percent)> {
        let few = values.iter().zip(1..).filter(|_| self.count <= IN_FULL);
        few.map(|(value, i)| (class, self.x(f64::from(i)), self.y(value))).collect()
    }

    /// The full height of each column in which some index is `chosen`.
    fn bands(&self, chosen: impl Fn(usize) -> bool) -> String {
        let crowd = self.crowd();
        let mut columns: Vec<_> =
            (1..=self.count).filter(|&i| chosen(i)).map(|i| (i - 1) / crowd).collect();
        columns.dedup();
        let edge = |column: usize| self.x((column * crowd).min(self.count) as f64 + 0.5);
        let band = |[first, last]: [usize; 2]| {
            format!("M{} 0H{}V100H{}Z", edge(first), edge(last + 1), edge(first))
        };
        runs(columns).into_iter().map(band).collect()
    }

    fn bar(&self, index: usize, value: &BigRational) -> String {
        let (left, right) = (self.x(index as f64 - 0.32), self.x(index as f64 + 0.32));
        format!("M{left} {}V{}H{right}V{}Z", self.tick(0.0), self.y(value), self.tick(0.0))
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let power = 10f64.powi(rough.log10().floor() as i32);
    [1.0, 2.0, 5.0].into_iter().find(|m| m * power >= rough * 0.999_999).unwrap_or(10.0) * power
}

/// `R_i` against `w_i`, over the stopping region and the ties.
pub(super) fn rewards(of: &Explanation) -> Chart {
    let (n, rewards, w) = (of.n(), &of.solution.model.rewards, &of.solution.w[1..]);
    let scale = Scale::new(n, rewards.iter().chain(w));
    let stops = scale.bands(|i| of.solution.decisions[i - 1] == Decision::Stop);
    let ties = scale.bands(|i| of.is_tie(i));
    let mut legend =
        vec![("reward", prose!("$R_i$, for stopping")), ("worth", prose!("$w_i$, for going on"))];
    legend.extend((!stops.is_empty()).then(|| ("stop", prose!("stop: $R_i > w_i$"))));
    legend.extend((!ties.is_empty()).then(|| ("tie", prose!("tie: $R_i = w_i$"))));
    let tied = (1..=n).filter(|&i| of.is_tie(i)).take(MARKS);
    let marks = tied.map(|i| ("tie", scale.x(i as f64), scale.y(&w[i - 1]), "tie".into()));
    Chart {
        title: "The reward for stopping and the worth of going on, trial by trial",
        across: prose!("trial $i$"),
        paths: vec![
            ("stop", stops),
            ("tie", ties),
            ("reward", scale.line(rewards)),
            ("worth", scale.line(w)),
        ],
        dots: [scale.dots("worth", w), scale.dots("reward", rewards)].concat(),
        marks: marks.collect(),
        legend,
        ..scale.axes()
    }
}

/// The `values` of the threshold rules, under the value of the game.
pub(super) fn thresholds(of: &Explanation, values: &[BigRational]) -> Chart {
    let (best, optimal) = (&of.solution.value, &of.solution.thresholds);
    let scale = Scale::new(values.len(), values.iter().chain([best]));
    let bars = |wanted: bool| -> String {
        let rules = (1..=values.len()).filter(|s| optimal.contains(s) == wanted);
        rules.map(|s| scale.bar(s, &values[s - 1])).collect()
    };
    let mut chart = scale.axes();
    chart.legend.push(("level", prose!("the value of the game, $w_0 = #$", best)));
    if of.n() <= IN_FULL {
        chart.paths = vec![("bar", bars(false)), ("best", bars(true))];
        chart.legend.extend(optimal.first().map(|_| ("best", "optimal".into())));
    } else {
        chart.paths = vec![("rules", scale.line(values))];
        let mark = |&s: &usize| ("best", scale.x(s as f64), scale.y(best), format!("s = {s}"));
        chart.marks.extend(optimal.first().map(mark));
    }
    chart.paths.push(("level", format!("M0 {}H100", scale.y(best))));
    Chart { title: "The value of each threshold rule", across: prose!("rule $s$"), ..chart }
}
