//! The C-fraction of an expression, which is seen to end where that is written as a rational function.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::derived::{Derivation, Derived, whole};
use crate::approximant::{CFraction, Settle};
use crate::error::{Error, Result};
use crate::expression::arithmetic::Operator;
use crate::expression::error::ExpressionError;
use crate::expression::expansion::Expansion;
use crate::expression::function::Function;
use crate::expression::program::Step;
use crate::expression::run::{Reach, Run};
use crate::expression::tree::Id;
use crate::fraction::Stop;
use crate::series::{Puiseux, Series, Truncation};
use crate::tower::{Ring, Special};

/// The first terms of a [`CFraction`], from [`Expansion::c_fraction`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CFractionTerms<C> {
    /// The constant, and then each partial numerator aₙ·x^eₙ.
    pub terms: Vec<Truncation<C>>,
    /// The numerator and the denominator of each convergent, if they were asked for.
    pub convergents: Vec<[Truncation<C>; 2]>,
    /// [`Stop::Exact`], [`Stop::Limit`], or [`Stop::Undecided`] at an `obstacle`.
    pub stop: Stop,
    /// Why the next term cannot be decided.
    pub obstacle: Option<Error>,
}

struct Request {
    count: usize,
    with_convergents: bool,
}

impl Derivation for Request {
    /// How many of the polynomials are terms, and why there are no more.
    type Summary = (usize, Stop, Option<Error>);

    fn terms(&self) -> usize {
        self.count
    }

    fn quotient<K: Special>(&self, run: &mut Run<K>) -> Option<[Series<K>; 2]> {
        // Rounding may spoil a power of x that both sides share, so only an exact type may cancel one.
        let is_exact: bool = K::precision_in(run.context()).is_none();
        as_quotient(run)
            .filter(|[_, below]| is_exact || below.head().and_then(|lead| lead.try_is_zero()) == Ok(false))
    }

    fn derive<K: Special>(
        &self,
        series: &Puiseux<K>,
        quotient: Option<[Series<K>; 2]>,
        settle: &Settle<K>,
    ) -> Result<Derived<K, Self::Summary>> {
        let series: Series<K> = series.to_series()?;
        series.truncate(1)?;
        let may_end: bool = quotient.is_some() || series.degree_bound().is_some();
        let fraction: CFraction<K> = CFraction::settling(&series, quotient, settle);
        let general = fraction.as_general();
        let mut polynomials: Vec<Truncation<K>> = vec![whole(&general.head()?, settle)?];
        let (stop, obstacle) = loop {
            let is_full: bool = polynomials.len() >= self.count;
            match (may_end || !is_full).then(|| general.term(polynomials.len())) {
                Some(Ok(None)) => break (Stop::Exact, None),
                Some(Ok(Some((numerator, _)))) if !is_full => polynomials.push(whole(&numerator, settle)?),
                Some(Err(error @ (Error::Undecided { .. } | Error::BeyondOrder { .. }))) if !is_full => {
                    break (Stop::Undecided, Some(error));
                }
                Some(Err(error)) if !is_full => return Err(error),
                _ => break (Stop::Limit, None),
            }
        };
        let count: usize = polynomials.len();
        for convergent in general.convergents().take(if self.with_convergents { count } else { 0 }) {
            let convergent = convergent?;
            polynomials
                .extend([whole(convergent.numerator(), settle)?, whole(convergent.denominator(), settle)?]);
        }
        Ok(Derived { polynomials, is_cut_short: obstacle.is_some(), summary: (count, stop, obstacle) })
    }
}

/// The formula as a quotient of polynomials, if the variable meets only arithmetic and whole powers.
fn as_quotient<K: Special>(run: &mut Run<K>) -> Option<[Series<K>; 2]> {
    let (program, one) = (Arc::clone(&run.program), Series::<K>::one_in(run.context()));
    let mut parts: HashMap<Id, [Series<K>; 2]> = HashMap::new();
    let (mut varying, mut waiting) =
        (BTreeSet::from([program.roots[0]]), program.step(program.roots[0]).operands());
    while let Some(id) = waiting.pop() {
        if program.traits(id).varies && varying.insert(id) {
            waiting.extend(program.step(id).operands());
        }
    }
    for id in varying {
        let mut part = |id: Id| match parts.get(&id) {
            Some(known) => Some(known.clone()),
            None => {
                let constant: Puiseux<K> = run.series(id);
                Some([
                    Series::constant(run.judged(id, &constant, Reach::Lead).coefficient(0).ok()?),
                    one.clone(),
                ])
            }
        };
        let quotient: [Series<K>; 2] = match *program.step(id) {
            _ if !program.traits(id).varies => part(id)?,
            Step::Local => [Series::x_in(&one.context()), one.clone()],
            Step::Call(Function::Lead | Function::Side, operand, _) => part(operand)?,
            Step::Negate(operand) => part(operand).map(|[a, b]| [-a, b])?,
            Step::Call(Function::Power(exponent, 1), base, _) if i32::try_from(exponent).is_ok() => {
                let [a, b] = part(base)?.map(|side: Series<K>| side.powi(exponent.abs()));
                if exponent < 0 { [b, a] } else { [a, b] }
            }
            Step::Binary(operator, left, right) => match (operator, part(left)?, part(right)?) {
                (Operator::Add, [a, b], [c, d]) => [a * &d + c * &b, b * d],
                (Operator::Subtract, [a, b], [c, d]) => [a * &d - c * &b, b * d],
                (Operator::Multiply, [a, b], [c, d]) => [a * c, b * d],
                (Operator::Divide, [a, b], [c, d]) => [a * d, b * c],
                (Operator::Power, ..) => return None,
            },
            _ => return None,
        };
        parts.insert(id, quotient);
    }
    parts.remove(&program.roots[0])
}

impl<C: Special> Expansion<C> {
    /// Up to `count` terms of the C-fraction, the constant included, as [`Series::c_fraction`] defines it and at its cost.
    ///
    /// ```
    /// use huygens::expression::Expression;
    /// use huygens::prelude::*;
    ///
    /// let found = Expression::parse("x/(1 - x - x^2)")?.expand::<BigRational>()?.c_fraction(20, false)?;
    /// assert_eq!((found.terms.len(), found.stop), (5, Stop::Exact));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// Why the expression is no power series, or lacks a term that is needed.
    pub fn c_fraction(
        &self,
        count: usize,
        with_convergents: bool,
    ) -> Result<CFractionTerms<C>, ExpressionError> {
        let found: Result<Derived<C, _>> = self.derived(&Request { count, with_convergents });
        let Derived { polynomials: mut terms, summary: (length, stop, obstacle), .. } =
            self.explained(found, count)?;
        let convergents = terms.split_off(length).as_chunks::<2>().0.to_vec();
        terms.truncate(count);
        Ok(CFractionTerms { terms, convergents, stop, obstacle })
    }
}
