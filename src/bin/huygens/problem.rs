//! The options that every command on series has, and the names that its answer is written in.

use clap::Args;
use huygens::expression::{Expansion, Expression, Point, Setting};
use huygens::series::Notation;
use huygens::tower::Special;

use crate::advice::advised;
use crate::failure::{Failure, Outcome};
use crate::output::{Answer, Format};
use crate::over::{Job, Over};
use crate::progress;
use crate::shown::Style;

#[derive(Args)]
pub struct Options {
    /// The coefficients: rational, symbolic, f64, complex, mod:M, or to D digits real:D, complex:D, interval:D
    /// [default: exact]
    #[arg(long, value_name = "R")]
    over: Option<String>,
    /// The variable, or several: x,y
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    var: Vec<String>,
    /// Expand about this constant or parameter, or about inf or -inf
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    at: Option<String>,
}

#[derive(Clone)]
pub struct Problem {
    pub expressions: Vec<Expression>,
    pub setting: Setting,
    pub over: Over,
    variables: Vec<String>,
    /// One for each variable, or none.
    points: Vec<Point>,
}

impl Options {
    pub fn are_given(&self) -> bool {
        self.over.is_some() || !self.var.is_empty() || self.at.is_some()
    }

    pub fn problem(&self, expressions: Vec<Expression>) -> Outcome<Problem> {
        let over: Over = self.over.as_deref().map_or(Ok(Over::Exact), Over::parse)?;
        // With one variable a comma is rather a decimal one, which the parser explains.
        let texts = self.at.iter().flat_map(|all: &String| all.splitn(self.var.len().max(1), ','));
        let points: Vec<Point> = (texts.map(str::parse).collect::<Result<_, _>>())
            .map_err(|error| Failure::from(error).in_argument("--at"))?;
        let setting: Setting = points.iter().cloned().fold(Setting::new(), Setting::at);
        let setting: Setting = setting.variables(self.var.iter().map(|name: &String| name.trim()));
        let variables: Vec<String> =
            setting.variables_of(&expressions.iter().collect::<Vec<&Expression>>())?;
        Ok(Problem { setting: setting.variables(&variables), expressions, over, variables, points })
    }
}

impl Problem {
    pub fn expand<C: Special>(
        &self,
        side: usize,
        context: &C::Context,
        style: Style,
    ) -> Outcome<Expansion<C>> {
        let setting: Setting = self.setting.clone();
        let setting: Setting =
            if matches!(style, Style::Digits(_)) { setting.assuming_zeros() } else { setting };
        Ok(setting.expand_in(&self.expressions[side], context)?)
    }

    pub fn answer(&self, job: &impl Job, terms: impl std::fmt::Display) -> Outcome<Answer> {
        progress::announce(format!("{terms} terms"));
        self.over.run(self, job).map_err(|failure: Failure| advised(failure, self))
    }

    pub fn has_several_variables(&self) -> bool {
        self.variables.len() > 1
    }

    /// Refuses what a fraction cannot be made of.
    pub fn for_fraction(self) -> Outcome<Self> {
        match self.over {
            _ if self.has_several_variables() => Err(Failure::new("--var: a fraction has one variable")),
            Over::Interval(_) => {
                Err(Failure::new("--over: intervals cannot show that a term is zero; use real:D"))
            }
            _ => Ok(self),
        }
    }

    /// What the exponents are of. Only text for people has each point as it was typed.
    pub fn locals(&self, format: Format) -> Vec<String> {
        let notation: Notation = format.notation();
        let text_of = |point: &Expression| {
            if format == Format::Text { point.to_string() } else { point.in_plain_form().to_string() }
        };
        let local = |(index, name): (usize, &String)| match self.points.get(index) {
            Some(Point::Infinity) => format!("(1/{})", notation.written(name)),
            Some(Point::NegativeInfinity) => format!("(-1/{})", notation.written(name)),
            Some(Point::Finite(point)) if point.to_rational() != Ok(Default::default()) => {
                notation.written(&offset(name, text_of(point).trim()))
            }
            _ => notation.written(name),
        };
        self.variables.iter().enumerate().map(local).collect()
    }
}

fn offset(name: &str, point: &str) -> String {
    let size: &str = point.strip_prefix(['-', '−']).unwrap_or(point);
    match size.contains(['+', '-', '−', '–', '‐', '‑', '±']) {
        true => format!("({name} - ({point}))"),
        false if size.len() < point.len() => format!("({name} + {size})"),
        false => format!("({name} - {size})"),
    }
}
