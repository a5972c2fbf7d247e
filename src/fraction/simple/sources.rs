//! The producers that find terms directly: Euclid's algorithm, and a user's iterator or closure.

use super::node::{End, Producer, SimpleFraction};
use crate::error::{Error, Result};
use crate::kernel::euclid::{QuotientSink, Quotients, descend};
use crate::series::graph::Step;
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// Expands a rational a piece at a time.
pub(super) struct Euclid<Z> {
    pub(super) tail: Parts<Z>,
}

impl<Z: BigInteger> Producer<Z> for Euclid<Z> {
    fn produce(&mut self, owner: &SimpleFraction<Z>, wanted: usize) -> Step {
        let found: usize = owner.known().terms.len();
        let mut terms: Quotients<Z> = Quotients::new();
        if found == 0 {
            let (floor, tail) = self.tail.split();
            terms.push(floor);
            self.tail = tail;
        } else {
            // A term removes 1.7 bits on average. At least doubling keeps reading one by one subquadratic.
            let missing: u64 = (wanted - found).max(found) as u64;
            descend(&mut self.tail, missing.saturating_mul(2).max(64), &mut terms);
        }
        let mut known = owner.known();
        known.terms.append(terms);
        known.end = self.tail.is_infinite().then_some(End::Exact);
        Ok(())
    }
}

/// Takes terms from an iterator, one for each that is read.
pub(super) struct Stream<I>(pub(super) I);

impl<Z: BigInteger, I: Iterator<Item = Result<Z>> + Send> Producer<Z> for Stream<I> {
    fn produce(&mut self, owner: &SimpleFraction<Z>, _: usize) -> Step {
        store(owner, self.0.next());
        Ok(())
    }
}

/// Takes terms from a shared closure, one for each that is read.
pub(super) struct Shared<F>(pub(super) F);

impl<Z: BigInteger, F: FnMut(usize) -> Step<Z> + Send> Producer<Z> for Shared<F> {
    fn produce(&mut self, owner: &SimpleFraction<Z>, _: usize) -> Step {
        let index: usize = owner.known().terms.len();
        store(owner, Some(Ok(self.0(index)?)));
        Ok(())
    }
}

fn store<Z: BigInteger>(owner: &SimpleFraction<Z>, next: Option<Result<Z>>) {
    let mut known = owner.known();
    match next.map(|term: Result<Z>| checked_term(term?, known.terms.len())) {
        Some(Ok(term)) => known.terms.push(term),
        Some(Err(error)) => known.end = Some(End::Blocked(error.into())),
        None if known.terms.len() == 0 => known.end = Some(End::Blocked(no_terms().into())),
        None => known.end = Some(End::Exact),
    }
}

fn no_terms() -> Error {
    Error::invalid_input("a continued fraction needs at least one term")
}

/// The term, if it may stand at `index`.
pub(super) fn checked_term<Z: BigInteger>(term: Z, index: usize) -> Result<Z> {
    if index > 0 && (term.is_less_than_zero() || term.is_known_zero()) {
        return Err(Error::invalid_input(format!(
            "term {index} of a simple continued fraction is not positive"
        )));
    }
    Ok(term)
}
