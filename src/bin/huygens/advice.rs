//! Which `--over` to try when one cannot hold a value. Each is tried on the first terms before it is named.

use std::sync::mpsc;
use std::time::Duration;

use huygens::expression::Expansion;
use huygens::series::Exponent;

use crate::failure::{Failure, Outcome};
use crate::output::Answer;
use crate::over::{Job, Over};
use crate::problem::Problem;
use crate::shown::{Shown, Style};

/// The plainest first.
const ADVISED: [&str; 7] = ["rational", "symbolic", "f64", "real:30", "complex", "complex:30", "interval:30"];

/// A type that takes longer than this is no good advice.
const TRIAL: Duration = Duration::from_secs(1);

pub fn advised(failure: Failure, problem: &Problem) -> Failure {
    if !failure.is_beyond_type || problem.has_several_variables() {
        return failure;
    }
    let is_alike = |over: &Over| match problem.over {
        Over::Exact => matches!(over, Over::Rational | Over::Symbolic),
        // What fails only at a late term would do so again in a type of the same range.
        Over::Real if *over == Over::Complex => works(&Over::Real, problem),
        Over::Complex => matches!(over, Over::Real | Over::Complex),
        _ => *over == problem.over,
    };
    let mut others = ADVISED
        .into_iter()
        .filter(|name| Over::parse(name).is_ok_and(|own| !is_alike(&own) && works(&own, problem)));
    match (others.next(), others.find(|name: &&str| *name != "symbolic")) {
        (Some(first), Some(second)) => failure.advising(&format!("use --over {first} or --over {second}")),
        (Some(only), None) => failure.advising(&format!("use --over {only}")),
        _ => failure,
    }
}

fn works(over: &Over, problem: &Problem) -> bool {
    let ((sender, receiver), over, problem) = (mpsc::channel(), over.clone(), problem.clone());
    let trial = std::thread::Builder::new()
        .stack_size(crate::STACK_BYTES)
        .spawn(move || sender.send(over.run(&problem, &FirstTerms).is_ok()));
    trial.is_ok() && receiver.recv_timeout(TRIAL) == Ok(true)
}

struct FirstTerms;

impl Job for FirstTerms {
    fn run<C: Shown>(&self, problem: &Problem, context: &C::Context, style: Style) -> Outcome<Answer> {
        for side in 0..problem.expressions.len() {
            let expansion: Expansion<C> = problem.expand(side, context, style)?;
            let lead: Option<Exponent> = expansion.series().with_search_limit(4).valuation().ok().flatten();
            expansion.truncate(lead.unwrap_or_default().min(1.into()) + 3)?;
        }
        Ok(Answer::default())
    }
}
