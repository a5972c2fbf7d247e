//! Series defined in terms of themselves.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock, Weak};

use super::Series;
use super::graph::{Blueprint, ENDLESS, Node, Output, Rule, Step, Terms, Twins};
use crate::error::Error;
use crate::tower::Ring;

/// Orders definitions, so that an inner one can tell its own unknowns from those of an outer one.
static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);

/// The back edge of a definition. It is weak, so that the cycle does not keep itself alive.
type Body<C> = Arc<OnceLock<Weak<Node<C>>>>;

impl<C: Ring> Series<C> {
    /// The series f with f = `define(f)`.
    ///
    /// Each term of the right side must need only earlier terms of f, or reading it is [`Error::Circular`]. The
    /// argument of `define`, and whatever is built from it, can be read only while the result is alive.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let x = Series::<BigInt>::x();
    /// let catalan = Series::fixed_point(|c| &x * c * c + 1);
    /// assert_eq!(catalan.coefficient(10)?, BigInt::from(16796));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn fixed_point_in(context: &C::Context, define: impl FnOnce(&Self) -> Self) -> Self {
        Self::fixed_point_with_valuation_in(context, 0, define)
    }

    /// The fixed point that starts at x^`valuation`, which makes a definition like T = x + T² productive.
    ///
    /// Reading checks that the right side is zero below that term. A divisor that is built from the unknown is
    /// taken to start exactly where this valuation implies, and that is checked too.
    pub fn fixed_point_with_valuation_in(
        context: &C::Context,
        valuation: usize,
        define: impl FnOnce(&Self) -> Self,
    ) -> Self {
        let [solution] = Self::system_in(context, [valuation], |[unknown]: &[Self; 1]| [define(unknown)]);
        solution
    }

    /// Series defined in terms of each other: one for each of the declared `valuations`.
    ///
    /// ```
    /// use huygens::prelude::*;
    ///
    /// let [sin, _cos] = Series::<f64>::system([0, 0], |[sin, cos]| [cos.integral(), 1 - sin.integral()]);
    /// assert_eq!(sin.coefficients(4)?, [0.0, 1.0, 0.0, -1.0 / 6.0]);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    pub fn system_in<const N: usize>(
        context: &C::Context,
        valuations: [usize; N],
        define: impl FnOnce(&[Self; N]) -> [Self; N],
    ) -> [Self; N] {
        let solutions: Vec<Self> =
            Self::system_of_any_size_in(context, &valuations, |unknowns: &[Self]| {
                define(&std::array::from_fn(|index: usize| unknowns[index].clone())).into()
            });
        std::array::from_fn(|index: usize| solutions[index].clone())
    }

    /// [`system_in`](Self::system_in), for a number of equations that is known only at run time.
    ///
    /// Reading is [`Error::InvalidInput`] if `define` does not give one right side for each unknown.
    pub fn system_of_any_size_in(
        context: &C::Context,
        valuations: &[usize],
        define: impl FnOnce(&[Self]) -> Vec<Self>,
    ) -> Vec<Self> {
        let serial: u64 = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        let edges: Vec<Body<C>> = valuations.iter().map(|_| Body::default()).collect();
        let unknown = |(edge, &valuation): (&Body<C>, &usize)| {
            Blueprint::new(context).unknown(serial).spanning(valuation, ENDLESS).build(Unknown(edge.clone()))
        };
        let unknowns: Vec<Self> = edges.iter().zip(valuations).map(unknown).collect();
        let sides: Vec<Self> = define(&unknowns);
        if sides.len() != unknowns.len() {
            let error: Error = Error::invalid_input("a system needs one equation for each unknown");
            return vec![Self::failed(error, context); unknowns.len()];
        }

        // One node holds and checks all right sides, so that each solution keeps the whole system alive.
        let mut whole: Blueprint<C> = Blueprint::new(context);
        let mut bodies: Vec<Self> = Vec::with_capacity(sides.len());
        for ((side, edge), &valuation) in sides.iter().zip(&edges).zip(valuations) {
            let body: Self = side.declared(valuation, "an equation has a term below its declared valuation");
            edge.get_or_init(|| Arc::downgrade(&body.node));
            whole = whole.and(&body);
            bodies.push(body);
        }
        if whole.shape.oldest_unknown >= serial {
            whole.shape.oldest_unknown = u64::MAX;
        }
        let system: Self = whole.spanning(0, 0).build(Holding(bodies));
        let solution = |unknown: Self| {
            Blueprint::on(&system)
                .spanning(unknown.shape().valuation, ENDLESS)
                .build(Solution { unknown, _system: system.clone() })
        };
        unknowns.into_iter().map(solution).collect()
    }
}

/// The same definitions for coefficient types that need no context.
impl<C: Ring<Context = ()>> Series<C> {
    /// See [`fixed_point_in`](Self::fixed_point_in).
    pub fn fixed_point(define: impl FnOnce(&Self) -> Self) -> Self {
        Self::fixed_point_in(&(), define)
    }

    /// See [`fixed_point_with_valuation_in`](Self::fixed_point_with_valuation_in).
    pub fn fixed_point_with_valuation(valuation: usize, define: impl FnOnce(&Self) -> Self) -> Self {
        Self::fixed_point_with_valuation_in(&(), valuation, define)
    }

    /// See [`system_in`](Self::system_in).
    pub fn system<const N: usize>(
        valuations: [usize; N],
        define: impl FnOnce(&[Self; N]) -> [Self; N],
    ) -> [Self; N] {
        Self::system_in(&(), valuations, define)
    }
}

struct Unknown<C: Ring>(Body<C>);

impl<C: Ring> Rule<C> for Unknown<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, _: usize) -> Step {
        let Some(node) = self.0.get().ok_or(Error::Circular)?.upgrade() else {
            return Err(Error::invalid_input("an unknown was read after its solution was dropped").into());
        };
        let body: Series<C> = Series { node };
        let terms: Terms<'_, C> = body.need_all(out.next() + 1)?;
        if out.zeros_below(terms.start, out.next() + 1)? {
            return Ok(());
        }
        out.push_checked(terms.at(out.next(), body.coefficient_context()))
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(self.0.get().and_then(Weak::upgrade).map(|node: Arc<Node<C>>| twins.of(&Series { node })))
    }
}

/// The rule of a zero series that only keeps others alive.
struct Holding<C: Ring>(#[expect(dead_code, reason = "held, never read")] Vec<Series<C>>);

impl<C: Ring> Rule<C> for Holding<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        out.zeros_below(count, count).map(drop)
    }
}

struct Solution<C: Ring> {
    unknown: Series<C>,
    _system: Series<C>,
}

impl<C: Ring> Rule<C> for Solution<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        out.copy_to(count, &self.unknown.need(out.next(), count)?)
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.unknown)))
    }
}
