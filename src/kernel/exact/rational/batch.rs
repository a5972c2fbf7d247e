//! Long steps on exact numbers.

use std::borrow::Cow;

use super::fraction::is_real;
use super::plan::MAX_BITS;
use super::solve::Task;
use super::stepped::Stepped;
use super::{Exact, Operation, QUOTIENT};
use crate::error::Result;
use crate::kernel::exact::ntt::MAX_SIZE;
use crate::kernel::exact::operands::{operands, with_operands};
use crate::kernel::exact::whole::{Limbed, Whole, Wholes};
use crate::kernel::exact::window::trim;
use crate::tower::kernels::Batch;

/// The batch kernel of every exact type.
pub(crate) fn batch<C: Exact>(batch: Batch<'_, C>, length: usize, _: &()) -> Result<Option<Vec<C>>> {
    let (series, first) = operands(&batch, length);
    let [main, other]: [&[C]; 2] = series.map(|terms: &[C]| trim(terms, C::is_known_zero));
    let integrates: bool = matches!(batch, Batch::Log { .. } | Batch::Arc { .. });
    if main.len() < 2 || length > MAX_SIZE / 2 || integrates && !C::IS_FIELD {
        return Ok(None);
    }
    let Some(main) = Stepped::of(main, Some(MAX_BITS as u64)) else { return Ok(None) };
    let convert = |terms: &[C], max_bits: Option<u64>| match terms {
        [only] if is_real(only) && only.part(0).0.is_unit_one() && only.part(0).1.is_unit_one() => {
            Some(Cow::Borrowed(Stepped::one()))
        }
        _ => Stepped::of(terms, max_bits).map(Cow::Owned),
    };
    let Some(other) = convert(other, Some(MAX_BITS as u64)) else { return Ok(None) };
    let first: Option<Cow<'_, Stepped>> = first.and_then(|first| convert(std::slice::from_ref(first), None));
    let first: &Stepped = first.as_deref().unwrap_or(Stepped::one());
    let task: Task<'_> = Task { operands: [&main, &other], first, length, is_integral: !C::IS_FIELD };
    let terms: Option<Stepped> = run(task, &with_operands(&batch, [&[], &[]], &()))?;
    Ok(terms.and_then(|terms| terms.into_terms(length, integrates)))
}

/// Of a logarithm or an inverse function, this gives term k times k.
fn run(task: Task<'_>, operation: &Operation) -> Result<Option<Stepped>> {
    let ([main, other], length) = (task.operands, task.length);
    match *operation {
        Batch::Log { .. } => Task { operands: [main, &main.theta().tightened()], ..task }.solve(&QUOTIENT),
        Batch::Arc { sine, hyperbolic, .. } => {
            let mut divisor: Stepped = main.product(main, 0..length - 1).tightened();
            divisor.parts.iter_mut().for_each(|part: &mut Wholes| {
                part.scale(0..length, &Whole::one().negated_if(sine != hyperbolic))
            });
            divisor.parts[0].update(0, |constant| *constant = Whole::one());
            let slope: Stepped = main.theta().thinned(1..length, 1).tightened();
            let terms: Option<Stepped> = if sine {
                let root: Operation = Batch::Power { base: &[], numerator: -1, denominator: 2, first: &() };
                Task { operands: [&divisor, other], length: length - 1, ..task }
                    .solve(&root)?
                    .map(|root| root.product(&slope, 0..length - 1))
            } else {
                Task { operands: [&divisor, &slope], length: length - 1, ..task }.solve(&QUOTIENT)?
            };
            Ok(terms.map(|terms| terms.spread(1, 1, length)))
        }
        Batch::Compose { .. } => {
            let degree: usize = (main.len() - 1).saturating_mul(other.len().saturating_sub(1));
            Task { length: length.min(degree.saturating_add(1)), ..task }.solve(operation)
        }
        // Over an exact type, only zero has an exponential.
        Batch::Exp { .. } if !task.first.is_one_at(0) => Ok(None),
        _ => task.solve(operation),
    }
}
