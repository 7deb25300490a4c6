//! Names that every reader takes for names.

use std::collections::HashSet;

const LONGEST: usize = 64;

/// Words of either format. Readers differ on where they are reserved, so no name is one.
const KEYWORDS: &str = "min minimize minimise minimum max maximize maximise maximum st sto sut \
    subject such bound bounds free gen general generals int integer integers bin binary \
    binaries semi semis semicontinuous sos sos1 sos2 lazy user pwl pwlobj gencons problem prob end \
    name objsense objsens objname rows columns rhs ranges endata sets quadobj qmatrix qsection \
    qcmatrix csection indicators lazycons usercuts bnd";

/// SoPlex takes these keywords in any shortened form.
const SHORTENED: [&str; 3] = ["generals", "integers", "binaries"];

/// The names in use among the rows, or among the columns.
pub(super) struct Names {
    taken: HashSet<String>,
    keywords: HashSet<&'static str>,
    /// Never reused, so that many equal names take linear time.
    suffix: usize,
}

impl Names {
    /// A name for each of the `wanted`. Those that are usable stay as they are.
    pub(super) fn assign<'a>(
        wanted: impl Iterator<Item = &'a str>,
        rows: bool,
    ) -> (Self, Vec<String>) {
        // FF has a row `end`. Before a colon, all the readers tried take it for a name.
        let keywords = KEYWORDS.split(' ').filter(|word| !(rows && *word == "end")).collect();
        let mut names = Self { taken: HashSet::new(), keywords, suffix: 1 };
        let kept: Vec<_> = wanted
            .map(|name| (name, names.usable(name) == name && names.taken.insert(name.into())))
            .collect();
        let given =
            kept.iter().map(|&(name, kept)| if kept { name.into() } else { names.fresh(name) });
        let given = given.collect();
        (names, given)
    }

    /// A new name, as like `wanted` as may be.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let stem = self.usable(wanted);
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            self.suffix += 1;
            name = format!("{stem}_{}", self.suffix);
        }
        name
    }

    fn usable(&self, wanted: &str) -> String {
        let safe = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
        let name: String = wanted.chars().take(LONGEST).map(safe).collect();
        let lower = name.to_ascii_lowercase();
        // C's `strtod` finds a number at the start of `inflow` and `nand`.
        let misleads = !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || lower.starts_with("inf")
            || lower.starts_with("nan")
            || self.keywords.contains(lower.as_str())
            || (lower.len() > 3 && SHORTENED.iter().any(|word| word.starts_with(&lower)));
        if misleads { format!("_{name}") } else { name }
    }
}
