//! The lesson as one HTML file. The layout is in `templates/`.

mod chart;
mod download;
mod markup;
mod network;
mod stepper;

use askama::Template;

use self::{
    chart::Chart,
    download::Download,
    network::{Edge, Network},
    stepper::Frame,
};
use super::{
    Explanation, Program,
    lesson::{Block, Entry, IN_FULL, Table},
};
use crate::{
    check::words::{brief, decimal},
    error::Error,
    exact::Exact,
    solve::{Options, solve_compact},
    words::prose::{Prose, prose},
};

const STYLE: &str = include_str!("../../../templates/report.css");
const SCRIPT: &str = include_str!("../../../templates/report.js");
/// A page stays under this many bytes.
const MOST_BYTES: usize = 2_000_000;
/// More than the words around an embedded certificate take.
const LINK_BYTES: usize = 2_000;

/// Command lines that only the program's caller knows.
pub(crate) struct Commands {
    /// Writes the full certificate as `certificate.json`, but for the flag `--start`.
    pub solve: String,
    /// Checks that file.
    pub check: String,
}

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    of: &'a Explanation,
    commands: &'a Commands,
    /// What was skipped, ignored or assumed in the input.
    notes: &'a [String],
    rewards: Chart,
    thresholds: Chart,
    threshold_table: Table,
    network: Network,
    optimum: Vec<[Edge; 2]>,
    frames: Vec<Frame>,
    download: Option<Download>,
}

impl Explanation {
    /// The page, with the full certificate if that fits, and else with a compact one if that does.
    pub(crate) fn page(
        &self,
        commands: &Commands,
        notes: &[String],
        options: &Options,
    ) -> Result<String, Error> {
        let (solution, network) = (&self.solution, Network::new(self));
        let values = solution.model.threshold_values();
        let mut page = Page {
            of: self,
            commands,
            notes,
            rewards: chart::rewards(self),
            thresholds: chart::thresholds(self, &values),
            threshold_table: self.threshold_table(&values),
            optimum: network.edges(&solution.flow.y, &solution.flow.z),
            frames: stepper::frames(self, &network),
            network,
            download: None,
        };
        let room = MOST_BYTES.saturating_sub(page.html()?.len() + LINK_BYTES);
        page.download = match Download::new(&solution.certificate, false, room) {
            None => self.compact_download(options, room)?,
            full => full,
        };
        page.html()
    }

    fn compact_download(&self, options: &Options, room: usize) -> Result<Option<Download>, Error> {
        match solve_compact(self.solution.model.instance(), options) {
            Ok(compact) if compact.value.equals(&self.solution.value) => {
                Ok(Download::new(&compact.certificate, true, room))
            }
            Ok(_) => Err(Error::Internal("the compact certificate has another value".into())),
            Err(Error::Limit { .. }) => Ok(None),
            Err(fault) => Err(fault),
        }
    }
}

impl Page<'_> {
    fn html(&self) -> Result<String, Error> {
        self.render().map_err(|fault| Error::Internal(format!("the page's template: {fault}")))
    }

    fn instance(&self) -> String {
        capitalised(&self.of.solution.model.instance().to_string())
    }

    /// The rule, and then what there is to say about thresholds and ties.
    fn answer(&self) -> (String, String) {
        let in_words = self.of.answer().into_iter().filter(|(heading, _)| *heading != "Value");
        let mut sentences = in_words.map(|(_, text)| capitalised(&text) + ".");
        (sentences.next().unwrap_or_default(), sentences.collect::<Vec<_>>().join(" "))
    }

    /// The value's numerator and any denominator, each shortened if it is very long.
    fn value_terms(&self) -> Vec<String> {
        brief(&self.of.solution.value)
            .split('/')
            .map(|term| term.trim().replace("...", "…"))
            .collect()
    }

    /// The value as a decimal after its sign of equality, unless that would only repeat it.
    fn value_rounded(&self) -> Option<String> {
        let value = &self.of.solution.value;
        let rounded = decimal(value, 12);
        let sign = if rounded == decimal(value, 13) { '=' } else { '≈' };
        (rounded != brief(value)).then(|| format!("{sign} {rounded}"))
    }

    fn value(&self) -> Prose {
        (&self.of.solution.value).into()
    }

    fn stage_room(&self) -> String {
        self.network.room(self.optimum.iter())
    }

    /// One width for all frames, so that the picture keeps still.
    fn frame_room(&self) -> String {
        self.network.room(self.frames.iter().flat_map(|frame| &frame.edges))
    }

    fn pivot_tables(&self) -> Vec<(&Program, Table)> {
        let tables = [&self.of.ff, &self.of.p].map(|p| (p, p.pivot_table(p.trace.sample())));
        tables.into_iter().filter(|(_, table)| !table.rows.is_empty()).collect()
    }

    fn full_size(&self) -> String {
        download::size(&self.of.solution.certificate)
    }
}

fn capitalised(sentence: &str) -> String {
    let mut rest = sentence.chars();
    rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).collect()
}

/// A formula in a template, in the markup of [`Prose`].
fn m(markup: &'static str) -> Prose {
    prose!(markup)
}
