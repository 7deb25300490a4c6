//! `oddscert export`.

use std::path::PathBuf;

use clap::{
    Args, ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};

use super::{Exit, files::Output, instance::InstanceArgs, progress, terminal};
use crate::{
    error::Error, export, formulations::Form, limits::Limits, problem::Instance, solve::Options,
};

/// Write an instance's LPs and proofs for other solvers and checkers
#[derive(Args)]
#[command(after_help = "\
Examples:
  oddscert export --secretary 100 --form p --format vipr -o p.vipr && viprchk p.vipr
  oddscert export --p 1/6 --n 12 --form ff --format lp | oddscert lp -
  oddscert export --p 1/6 --n 12 --format smt2 -o dice.smt2 && z3 dice.smt2")]
pub(super) struct Export {
    /// The kind of file
    #[arg(long)]
    format: Format,
    /// Which of the paper's LPs; needed by every format but smt2
    #[arg(long, value_parser = forms(), ignore_case = true)]
    form: Option<Form>,
    /// Save the file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// CPLEX LP
    Lp,
    /// Free MPS
    Mps,
    /// A VIPR certificate of the optimal value
    Vipr,
    /// An SMT-LIB 2 script of the optimum and both theorems, in which every query is unsat
    Smt2,
}

fn forms() -> impl TypedValueParser<Value = Form> {
    PossibleValuesParser::new(["p", "ff", "p1", "bjs"]).map(|name| {
        match name.to_ascii_lowercase().as_str() {
            "p" => Form::P,
            "ff" => Form::Ff,
            "p1" => Form::P1,
            _ => Form::Bjs,
        }
    })
}

type Job = Box<dyn Fn(&Instance, &Options) -> Result<export::Export, Error>>;

impl Export {
    fn job(&self) -> Result<Job, Error> {
        let refuse = |cause| Err(Error::input("--form", cause));
        let (write, form): (fn(&Instance, Form, &Options) -> _, _) = match (self.format, self.form)
        {
            (Format::Lp, Some(form)) => (export::lp, form),
            (Format::Mps, Some(form)) => (export::mps, form),
            (Format::Vipr, Some(form)) => (export::vipr, form),
            (Format::Smt2, None) => return Ok(Box::new(export::smt2)),
            (Format::Smt2, Some(_)) => return refuse("smt2 covers both P and FF; leave it out"),
            (_, None) => return refuse("this format holds one LP; name p, ff, p1 or bjs"),
        };
        Ok(Box::new(move |instance, options| write(instance, form, options)))
    }

    pub(super) fn run(self, limits: &Limits) -> Result<Exit, Error> {
        let job = self.job()?;
        let path = self.output.or_else(|| Some("-".into()));
        let output = Output::new(&path, &[self.instance.path()])?;
        let instance = self.instance.read(limits)?.paper()?;
        let file = progress::during(limits, |options| job(&instance, &options))?;
        output.write(file.text.as_bytes())?;
        if let Some(format) = self.format.to_possible_value() {
            let format = format.get_name();
            output.warn_unless_named(format, &format!("the format {format}"));
        }
        file.warnings.iter().for_each(|warning| terminal::say("warning", warning));
        Ok(Exit::Done)
    }
}
