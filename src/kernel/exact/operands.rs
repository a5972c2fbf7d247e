//! The operands of a batch, apart from its operation.

use super::window::clip;
use crate::tower::kernels::Batch;

/// The terms of its one or two series that reach the first `length` of the result, and any constant factor.
pub(crate) fn operands<'a, C>(batch: &Batch<'a, C>, length: usize) -> ([&'a [C]; 2], Option<&'a C>) {
    let (series, factor): ([&[C]; 2], Option<&C>) = match *batch {
        Batch::Quotient { numerator, denominator } => ([denominator, numerator], None),
        Batch::Exp { argument, first } => ([argument, &[]], Some(first)),
        Batch::Wave { argument, .. }
        | Batch::Tangent { argument, .. }
        | Batch::Log { argument }
        | Batch::Arc { argument, .. } => ([argument, &[]], None),
        Batch::WholePower { base, .. } => ([base, &[]], None),
        Batch::Power { base, first, .. } => ([base, &[]], Some(first)),
        Batch::Compose { outer, inner } => ([inner, outer], None),
        Batch::Revert { series } => ([series, &[]], None),
    };
    (series.map(|terms: &[C]| clip(terms, 0..length)), factor)
}

/// The same operation on other operands, in the order of [`operands`].
pub(crate) fn with_operands<'a, C, D>(
    batch: &Batch<'_, C>,
    [main, other]: [&'a [D]; 2],
    first: &'a D,
) -> Batch<'a, D> {
    match *batch {
        Batch::Quotient { .. } => Batch::Quotient { numerator: other, denominator: main },
        Batch::Exp { .. } => Batch::Exp { argument: main, first },
        Batch::Wave { cosine, hyperbolic, .. } => {
            Batch::Wave { argument: main, firsts: None, cosine, hyperbolic }
        }
        Batch::Tangent { hyperbolic, .. } => Batch::Tangent { argument: main, hyperbolic },
        Batch::Power { numerator, denominator, .. } => {
            Batch::Power { base: main, numerator, denominator, first }
        }
        Batch::WholePower { exponent, .. } => Batch::WholePower { base: main, exponent },
        Batch::Log { .. } => Batch::Log { argument: main },
        Batch::Arc { sine, hyperbolic, .. } => Batch::Arc { argument: main, sine, hyperbolic },
        Batch::Compose { .. } => Batch::Compose { outer: other, inner: main },
        Batch::Revert { .. } => Batch::Revert { series: main },
    }
}
