//! Which column is used for what.

use super::{
    header::Header,
    names::{Column, Request, Role},
};
use crate::{
    check::words::{list, quoted},
    error::Error,
    input::number::Spelled,
};

pub(super) struct Layout<'a> {
    pub header: Header<'a>,
    pub reward: Option<usize>,
    pub label: Option<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        header: Header<'a>,
        request: Request,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let columns = &header.columns;
        let place = header.line.map_or("the table".into(), |line| line.place());
        let fault = |cause: String| Err(Error::input(&place, cause));
        let best = |role| {
            let all = (0..columns.len()).filter(move |&at| columns[at].role == role);
            let rank = all.clone().map(|at| columns[at].rank).min();
            all.filter(move |&at| Some(columns[at].rank) == rank)
        };
        for (role, what, flag) in
            [(Role::P, "probabilities", "--p-column"), (Role::Reward, "rewards", "--reward-column")]
        {
            if let [a, b, ..] =
                best(role).map(|at| quoted(&columns[at].name)).collect::<Vec<_>>()[..].as_ref()
            {
                return fault(format!(
                    "both {a} and {b} name the {what}; rename one, or choose with {flag}"
                ));
            }
        }
        let named = || columns[header.p + 1..].iter().filter(|column| !column.name.is_empty());
        if named().count() > 0
            && named().all(|column| column.role != Role::Reward && is_fractional(&column.name))
        {
            return fault("the trials run across the page; give each a row of its own".into());
        }
        let reward = best(Role::Reward).next();
        let has = |name: &str| columns.iter().any(|column| column.name == name);
        if let (Some(name), None) = (request.reward.map(quoted), reward) {
            let others = (0..columns.len()).filter(|&at| at != header.p);
            let others: Vec<_> = others.map(|at| columns[at].title(at)).collect();
            let others = if others.is_empty() { "none".into() } else { list(others.into_iter()) };
            return fault(format!(
                "--reward-column asks for {name}; the columns beside p are {others}"
            ));
        }
        match reward.map(|at| &*columns[at].name) {
            _ if request.reward.is_some() => {}
            Some(name @ ("r" | "r_i")) if has("q") || has("q_i") => {
                let cure = "name it `reward` or `odds`, or use --reward-column";
                return fault(format!("beside q, `{name}` may be the rewards or the odds; {cure}"));
            }
            Some(name) if !name.eq_ignore_ascii_case("reward") => {
                notes.push(format!("read column {} as the rewards", quoted(name)));
            }
            Some(_) => {}
            None => {
                if let Some(column) = columns.iter().find(|c| Column::resembles_rewards(c)) {
                    let cure = "use it with --reward-column, or rename it to ignore it";
                    return fault(format!("{} may be the rewards; {cure}", quoted(&column.name)));
                }
            }
        }
        let label = best(Role::Label).next();
        Ok(Self { header, reward, label })
    }

    /// The columns of p and of the rewards.
    pub(super) fn numeric(&self) -> impl Iterator<Item = usize> + Clone {
        [self.header.p].into_iter().chain(self.reward)
    }

    pub(super) fn is_numeric(&self, at: usize) -> bool {
        at == self.header.p || Some(at) == self.reward
    }
}

/// A number that is no year or count, and so hardly the name of a column.
fn is_fractional(name: &str) -> bool {
    Spelled::any(name).is_some() && name.parse::<u64>().ok().is_none_or(|n| n <= 1)
}
