//! Equations.

use huygens::series::{Centre, Series};
use huygens::{Error, Result};

use super::Expansion;
use super::apply::{Power, apply, with_positive_zeros};
use crate::failure::{Failure, Outcome};
use crate::over::Coefficient;
use crate::syntax::{Function, Id, Kind, Operator};

impl<C: Coefficient> Expansion<'_, C> {
    /// The first unknown.
    pub(super) fn solve(&self, valuation: usize, context: &C::Context) -> Outcome<Series<C>> {
        if self.is_at_infinity() {
            return Err(Failure::new("equations are solved about a point, not at infinity"));
        }
        let mut failure: Option<Failure> = None;
        let valuations: Vec<usize> = vec![valuation; self.expression.roots.len()];
        let mut solutions: Vec<Series<C>> = Series::system_of_any_size_in(context, &valuations, |unknowns| {
            self.right_sides(unknowns).unwrap_or_else(|cause: Failure| {
                failure = Some(cause);
                Vec::new()
            })
        });
        failure.map_or_else(|| Ok(solutions.swap_remove(0)), Err)
    }

    fn right_sides(&self, unknowns: &[Series<C>]) -> Outcome<Vec<Series<C>>> {
        let mut open: Vec<Option<Series<C>>> = Vec::with_capacity(self.parts.len());
        for (id, closed) in self.parts.iter().enumerate() {
            let part = closed.is_none().then(|| self.open_part(id, unknowns, &open)).transpose();
            open.push(part.map_err(|error: Error| self.blame(id, &error))?);
        }
        let side = |&root: &Id| self.as_series(root, &open).map_err(|error: Error| self.blame(root, &error));
        self.expression.roots.iter().map(side).collect()
    }

    fn as_series(&self, id: Id, open: &[Option<Series<C>>]) -> Result<Series<C>> {
        open[id].clone().map_or_else(|| self.operand(id).local().to_series(), Ok)
    }

    fn open_part(&self, id: Id, unknowns: &[Series<C>], open: &[Option<Series<C>>]) -> Result<Series<C>> {
        let part = |id: Id| self.as_series(id, open);
        let misplaced = || Error::invalid_input("an unknown cannot stand here");
        let centred = |series: Series<C>| match self.variable.centre() {
            Centre::Point(point) if !point.is_known_zero() => (series - point, Some(point)),
            _ => (series, None),
        };
        Ok(match self.expression.nodes[id].kind {
            Kind::Unknown(index) => unknowns[index].clone(),
            Kind::Negate(operand) => -part(operand)?,
            Kind::Binary(Operator::Add, left, right) => part(left)? + part(right)?,
            Kind::Binary(Operator::Subtract, left, right) => part(left)? - part(right)?,
            Kind::Binary(Operator::Multiply, left, right) => part(left)? * part(right)?,
            Kind::Binary(Operator::Divide, left, right) => part(left)? / part(right)?,
            Kind::Binary(Operator::Power, base, exponent) => {
                let power: Power = Power::of(self.expression, base, exponent)?;
                apply!(@power power, with_positive_zeros::<C, _>(part(base)?), part(exponent)?)
            }
            Kind::Compose(outer, inner) => part(outer)?.compose(&centred(part(inner)?).0),
            Kind::Call(Function::Revert, operand) => match centred(part(operand)?) {
                (local, Some(point)) => local.revert() + point,
                (series, None) => series.revert(),
            },
            Kind::Call(function, operand) => {
                apply!(function, with_positive_zeros::<C, _>(part(operand)?), return Err(misplaced()))
            }
            _ => return Err(misplaced()),
        })
    }
}
