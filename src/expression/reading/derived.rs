//! Fractions that are made from the terms. They must decide which of their own numbers are zero.

use std::sync::Arc;

use crate::approximant::Settle;
use crate::error::{Error, Result};
use crate::expression::expansion::{Expansion, Source};
use crate::expression::guide::exact::{Exact, Rational};
use crate::expression::guide::ladder::{Ladder, refinement};
use crate::expression::locked;
use crate::expression::run::Run;
use crate::number::ball::Ball;
use crate::series::{Puiseux, Series, Truncation};
use crate::symbolic::Symbolic;
use crate::tower::sealed::Arithmetic;
use crate::tower::{Ring, Special};

/// An exact fraction is tried from up to so many terms, if they are rational and if they are not.
const MOST_EXACT_TERMS: [usize; 2] = [400, 40];

/// Floats have their fraction rounded from that of balls, if it reads no more terms than this.
const MOST_BALL_TERMS: usize = 128;

/// Some polynomials, and what else there is to say about them.
pub(super) struct Derived<K, S> {
    pub(super) polynomials: Vec<Truncation<K>>,
    pub(super) summary: S,
    /// Whether it ends early at a number that could not be decided.
    pub(super) is_cut_short: bool,
}

pub(super) trait Derivation {
    type Summary;

    /// About how many terms it reads.
    fn terms(&self) -> usize;

    /// The expression as a quotient of polynomials, if that helps.
    fn quotient<K: Special>(&self, _: &mut Run<K>) -> Option<[Series<K>; 2]> {
        None
    }

    /// Every number whose being zero matters passes `settle`.
    fn derive<K: Special>(
        &self,
        series: &Puiseux<K>,
        quotient: Option<[Series<K>; 2]>,
        settle: &Settle<K>,
    ) -> Result<Derived<K, Self::Summary>>;

    fn derive_from<K: Special>(
        &self,
        run: &mut Run<K>,
        settle: &Settle<K>,
    ) -> Result<Derived<K, Self::Summary>> {
        self.derive(&run.judged_result(), self.quotient(run), settle)
    }
}

/// All the terms of a polynomial.
pub(super) fn whole<K: Ring>(polynomial: &Series<K>, settle: &Settle<K>) -> Result<Truncation<K>> {
    let terms: Truncation<K> =
        polynomial.truncate(polynomial.degree_bound().map_or(0, |degree: usize| degree + 1))?;
    converted(&terms, |term: &K| settle.of(term.clone()))
}

fn converted<K, C: Ring>(terms: &Truncation<K>, convert: impl Fn(&K) -> Result<C>) -> Result<Truncation<C>> {
    let all: Vec<_> = terms
        .terms()
        .iter()
        .map(|(exponent, term)| Ok((*exponent, convert(term)?)))
        .collect::<Result<_>>()?;
    Ok(Truncation::new(all.into_iter().filter(|(_, term)| !term.is_known_zero()), terms.order()))
}

impl<K, S> Derived<K, S> {
    fn converted<C: Ring>(self, convert: impl Fn(&K) -> Result<C>) -> Result<Derived<C, S>> {
        let polynomials =
            self.polynomials.iter().map(|own| converted(own, &convert)).collect::<Result<_>>()?;
        Ok(Derived { polynomials, summary: self.summary, is_cut_short: self.is_cut_short })
    }
}

impl<C: Special> Expansion<C> {
    pub(super) fn derived<D: Derivation>(&self, derivation: &D) -> Result<Derived<C, D::Summary>> {
        let context: &C::Context = self.series().coefficient_context();
        let quotient: Option<[Series<C>; 2]> = match &self.source {
            Source::Ladder(ladder) if const { C::KERNELS.refinement.is_some() } => {
                return narrowed(derivation, &mut locked(ladder), context, |term: &C| {
                    Ok((refinement::<C>().rounded)(term, context))
                });
            }
            Source::Ladder(_) => None,
            Source::Once(run) => derivation.quotient(&mut locked(run)),
            Source::Floats(floats) => {
                if floats.is_guided && derivation.terms() <= MOST_BALL_TERMS {
                    return narrowed(derivation, &mut locked(&floats.ladder), context, |ball: &Ball| {
                        ball.to_coefficient(context)
                    });
                }
                derivation.quotient(&mut locked(&floats.native))
            }
        };
        derivation.derive(self.series(), quotient, &Settle::NONE)
    }
}

/// By enclosures of rising precision. Where two of those leave a number in doubt, the exact source has a try.
fn narrowed<E: Special, C: Ring, D: Derivation>(
    derivation: &D,
    ladder: &mut Ladder<E>,
    context: &C::Context,
    rounded: impl Fn(&E) -> Result<C>,
) -> Result<Derived<C, D::Summary>> {
    let mut doubts: usize = 0;
    loop {
        let settle: Settle<E> =
            Settle::by(Arc::clone(&ladder.zeros).for_residuals(ladder.run.program.roots[0]));
        let outcome: Result<Derived<E, D::Summary>> = derivation.derive_from(&mut ladder.run, &settle);
        let terms = outcome.iter().flat_map(|found| &found.polynomials).flat_map(Truncation::terms);
        let shortfall: f64 = terms.map(|(_, term)| ladder.shortfall(term)).fold(0.0, f64::max);
        let has_failed: bool = !outcome.as_ref().is_ok_and(|found| !found.is_cut_short);
        let has_climbed: bool = match shortfall > 0.0 {
            true => ladder.climb(shortfall),
            false => {
                has_failed
                    && ladder.climb_after_doubt(matches!(outcome, Ok(_) | Err(Error::Undecided { .. })))
            }
        };
        if !has_climbed {
            return if shortfall > 0.0 { Err(ladder.unsettled()) } else { outcome?.converted(rounded) };
        }
        doubts += usize::from(has_failed || shortfall.is_infinite());
        if doubts == 2
            && let Some(found) = exactly(derivation, &mut locked(&ladder.zeros.exact), context)
        {
            return Ok(found);
        }
        doubts += usize::from(doubts == 2);
    }
}

fn exactly<E: Ring, D: Derivation>(
    derivation: &D,
    exact: &mut Exact,
    context: &E::Context,
) -> Option<Derived<E, D::Summary>> {
    let [is_rational_cheap, is_symbolic_cheap] =
        MOST_EXACT_TERMS.map(|most: usize| derivation.terms() <= most);
    match is_rational_cheap.then(|| derivation.derive_from(&mut exact.rational, &Settle::NONE))? {
        Err(Error::NotRepresentable { .. }) if is_symbolic_cheap => {}
        found => return found.ok()?.converted(|term| from_rational(term, context)).ok(),
    }
    let found = exact.symbolically(|run| {
        derivation.derive_from(run, &Settle::NONE).ok().filter(|own| !own.is_cut_short)
    })?;
    found.converted(|term: &Symbolic| term.to_coefficient(context)).ok()
}

fn from_rational<E: Ring>(value: &Rational, context: &E::Context) -> Result<E> {
    E::try_from_ratio_in(
        &num_rational::BigRational::new_raw(value.numer().to_big_int(), value.denom().to_big_int()),
        context,
    )
}
