//! The flags for several picks and outcomes.

use std::path::PathBuf;

use clap::Args;

use super::values::{Count, note, noted_list, positive, repeated, series};
use crate::{
    cli::files,
    error::Error,
    input::{Request, read_outcomes},
    limits::Limits,
    problem::{Horizon, Outcome, Play, Ranks, Trials},
    words::Labels,
};

#[derive(Args, Clone)]
#[command(next_help_heading = "Several picks and outcomes")]
pub(super) struct GameFlags {
    /// Up to J picks, whose rewards add
    #[arg(long, value_name = "J", value_parser = positive)]
    picks: Option<usize>,
    /// All the picks must be used
    #[arg(long)]
    must_pick: bool,
    /// With --secretary: a pick earns 1 if it is among the K best
    #[arg(long, value_name = "K", group = "aim", value_parser = positive)]
    top: Option<usize>,
    /// With --secretary: a pick earns 1 if it is exactly the K-th best
    #[arg(long, value_name = "K", group = "aim", value_parser = positive)]
    rank: Option<usize>,
    /// With --secretary: the rewards for ranks 1, 2, ...; later ranks earn 0
    #[arg(long, value_name = "LIST", group = "aim", allow_hyphen_values = true)]
    rank_reward: Option<String>,
    /// With --secretary: the least expected rank; a pick must be made
    #[arg(long, group = "aim")]
    expected_rank: bool,
    /// Each of --n trials shows one of these values, all equally likely
    #[arg(long, value_name = "LIST", group = "trials", allow_hyphen_values = true)]
    pub offers: Option<String>,
    /// A table with the columns `trial`, `p` and `reward`, and a row for each outcome
    #[arg(long, value_name = "FILE", group = "trials")]
    pub outcomes: Option<PathBuf>,
    /// The number of trials is random: `uniform`, or the probabilities of 1, 2, ..., n
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    horizon: Option<String>,
    /// A pick is accepted with probability A; a refusal costs no pick
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    accept: Option<String>,
}

impl GameFlags {
    pub(super) fn flags(&self) -> [(&'static str, Option<String>); 10] {
        [
            ("--top", self.top.map(|k| k.to_string())),
            ("--rank", self.rank.map(|k| k.to_string())),
            ("--rank-reward", self.rank_reward.clone()),
            ("--expected-rank", self.expected_rank.then(String::new)),
            ("--offers", self.offers.clone()),
            ("--outcomes", self.outcomes.as_ref().map(|path| path.to_string_lossy().into())),
            ("--picks", self.picks.map(|j| j.to_string())),
            ("--must-pick", self.must_pick.then(String::new)),
            ("--horizon", self.horizon.clone()),
            ("--accept", self.accept.clone()),
        ]
    }

    pub(super) fn is_given(&self) -> bool {
        self.flags().iter().any(|(_, value)| value.is_some())
    }

    /// The candidates, if a flag gives rewards by rank.
    pub(super) fn ranks(
        &self,
        secretary: Option<Count>,
        limits: &Limits,
        notes: &mut Vec<String>,
    ) -> Result<Option<Trials>, Error> {
        let n = secretary.map(|n| n.one("--secretary", limits)).transpose()?;
        let listed = self.rank_reward.as_ref();
        let listed =
            listed.map(|list| series("--rank-reward", list, "rank", n.or(Some(1)), limits, notes));
        let all = [
            ("--top", self.top.map(Ranks::Top)),
            ("--rank", self.rank.map(Ranks::Exactly)),
            ("--rank-reward", listed.transpose()?.map(Ranks::Rewards)),
            ("--expected-rank", self.expected_rank.then_some(Ranks::Least)),
        ];
        let Some((flag, ranks)) = all.into_iter().find_map(|(flag, ranks)| Some((flag, ranks?)))
        else {
            return Ok(None);
        };
        let cause = "only candidates have ranks; name them with --secretary N";
        let n = n.ok_or_else(|| Error::input(flag, cause))?;
        let lost = match &ranks {
            Ranks::Exactly(rank) => *rank > n,
            Ranks::Rewards(rewards) => rewards.len() > n,
            _ => false,
        };
        if lost {
            note(flag, &format!("there is no rank past {n}, so nobody earns its reward"), notes);
        }
        Ok(Some(Trials::Ranks(n, ranks)))
    }

    /// The offers or the table of outcomes, if there are any.
    pub(super) fn offers(
        &self,
        n: Option<Count>,
        request: Request<'_>,
        limits: &Limits,
        labels: &mut Labels,
        notes: &mut Vec<String>,
    ) -> Result<Option<Trials>, Error> {
        if let (Some(flag), true) = (request.aim, self.offers.is_some() || self.outcomes.is_some())
        {
            return Err(Error::input(flag, "offers and outcomes have their own rewards; drop it"));
        }
        if let Some(list) = &self.offers {
            let values = noted_list("--offers", list, "offer", limits, notes)?;
            let n = n.ok_or_else(|| Error::input("--offers", "say how many trials with --n N"))?;
            return Ok(Some(Trials::Offers(n.one("--n", limits)?, values)));
        }
        let Some(path) = &self.outcomes else { return Ok(None) };
        let table = files::parsed(path, limits, |bytes| read_outcomes(bytes, request, limits))?;
        table.notes.iter().for_each(|text| note(&files::name(path), text, notes));
        *labels = Labels(table.labels.unwrap_or_default());
        let trial =
            |all: Vec<_>| all.into_iter().map(|(p, reward)| Outcome { p, reward }).collect();
        Ok(Some(Trials::Outcomes(table.trials.into_iter().map(trial).collect())))
    }

    pub(super) fn play(
        &self,
        n: usize,
        limits: &Limits,
        notes: &mut Vec<String>,
    ) -> Result<Play, Error> {
        let horizon = match self.horizon.as_deref().map(str::trim) {
            None => Horizon::Fixed,
            Some(word) if word.eq_ignore_ascii_case("uniform") => Horizon::Uniform,
            Some(word) if word.chars().all(char::is_alphabetic) => {
                return Err(Error::input(
                    "--horizon",
                    "it is `uniform`, a list of probabilities or a formula",
                ));
            }
            Some(list) => Horizon::Chances(repeated(
                series("--horizon", list, "trial", Some(n), limits, notes)?,
                Some(n),
                limits,
            )?),
        };
        let mut play = Play {
            picks: self.picks.unwrap_or(1),
            must_pick: self.must_pick,
            horizon,
            ..Play::default()
        };
        if let Some(text) = &self.accept {
            let numbers = noted_list("--accept", text, "number", limits, notes)?;
            [play.accept] = numbers
                .try_into()
                .map_err(|_| Error::input("--accept", "it is one probability"))?;
        }
        Ok(play)
    }
}
