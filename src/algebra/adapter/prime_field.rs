//! The adapter for prime fields, whose long steps run on the kernels of `BigModular`.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::Operators;
use super::wrapper::{wrapper, wrapper_ring};
use crate::error::{Error, Result};
use crate::kernel::exact::wide::Natural;
use crate::number::big_modular_kernels::{self as kernels, Wide};
use crate::number::{BigModular, BigModulus};
use crate::tower::kernels::Kernels;
use crate::tower::{Field, Ring, Transcendental, karatsuba};

/// The tables of so many moduli are kept for later calls.
const KEPT_MODULI: usize = 8;
/// A product with a factor or a result this short does not repay the conversions.
const LONGEST_UNCONVERTED: usize = 32;

/// A foreign type of the integers modulo a prime, as a coefficient.
///
/// `Into<BigUint>` must give the least representative from zero; the modulus is found from that of −1. Series then cost
/// what those of [`BigModular`] do, and a conversion of each term. Past [`BigModulus::MAX_BITS`], a long step is
/// [`Error::LimitExceeded`].
///
/// The operators are the type's own, so `/` may panic on zero; series use [`Ring::try_div`].
///
/// ```
/// use ark_ff::{Fp64, MontBackend, MontConfig};
/// use huygens::algebra::PrimeField;
/// use huygens::prelude::*;
///
/// #[derive(MontConfig)]
/// #[modulus = "65537"]
/// #[generator = "3"]
/// struct Fermat;
/// type Residue = PrimeField<Fp64<MontBackend<Fermat, 1>>>;
///
/// let exp = Series::<Residue>::x().exp();
/// assert_eq!(exp.coefficient(2)?.to_string(), "32769");
/// # Ok::<(), huygens::Error>(())
/// ```
pub struct PrimeField<T> {
    value: T,
}

impl<T> PrimeField<T> {
    /// Adapts a value.
    pub const fn new(value: T) -> Self {
        Self { value }
    }
}

wrapper!([T: Operators + From<BigUint> + Into<BigUint>] PrimeField<T>);

impl<T: Operators + From<BigUint> + Into<BigUint>> PrimeField<T> {
    /// Asked of the type each time, since it may choose its modulus at run time.
    fn characteristic() -> BigUint {
        Into::<BigUint>::into(-T::one()) + 1_u32
    }

    fn modulus() -> Result<BigModulus> {
        if !Into::<BigUint>::into(T::one()).is_one() {
            return Err(Error::invalid_input("a prime field must convert to its least representatives"));
        }
        kept_modulus(Self::characteristic())
    }
}

fn kept_modulus(value: BigUint) -> Result<BigModulus> {
    static KEPT: Mutex<Vec<BigModulus>> = Mutex::new(Vec::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(modulus) = kept.iter().find(|modulus: &&BigModulus| *modulus.natural() == value) {
        return Ok(modulus.clone());
    }
    let modulus: BigModulus = BigModulus::new(value)?;
    kept.insert(0, modulus.clone());
    kept.truncate(KEPT_MODULI);
    Ok(modulus)
}

impl<T: Operators + From<BigUint> + Into<BigUint>> Wide for PrimeField<T> {
    fn to_residue(&self, modulus: &BigModulus) -> Option<Natural> {
        Some(modulus.residue_of(&self.value.clone().into()))
    }

    fn from_residue(residue: Natural, _: &BigModulus) -> Self {
        Self::new(residue.to_big().into())
    }
}

impl<T: Operators + From<BigUint> + Into<BigUint>> Ring for PrimeField<T> {
    wrapper_ring!();

    #[inline]
    fn is_known_zero(&self) -> bool {
        self.value.is_zero() && Into::<BigUint>::into(self.value.clone()).is_zero()
    }

    /// Zero is [`Error::NotRepresentable`] as a divisor: it may stand for a multiple of the prime.
    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.value.is_zero() {
            let modulus: BigUint = Self::characteristic();
            return Err(Error::not_representable(format!(
                "division by zero: 0 is not invertible modulo {modulus}"
            )));
        }
        Ok(self.quotient(divisor))
    }

    fn from_i64_in(value: i64, _: &()) -> Self {
        Self::from_integer_in(&value.into(), &())
    }

    fn from_integer_in(value: &BigInt, _: &()) -> Self {
        let magnitude: T = (value.magnitude() % Self::characteristic()).into();
        Self::new(if value.sign() == Sign::Minus { -magnitude } else { magnitude })
    }

    fn truncated_product(left: &[Self], right: &[Self], indices: Range<usize>, _: &()) -> Vec<Self> {
        let is_long: bool = left.len().min(right.len()).min(indices.len()) > LONGEST_UNCONVERTED;
        match is_long.then(Self::modulus) {
            Some(Ok(modulus)) => kernels::product(left, right, indices, &modulus, &()),
            _ => karatsuba::product(left, right, indices, &()),
        }
    }

    const KERNELS: Kernels<Self> = Kernels {
        batch: |batch, length, _| kernels::batch(&batch, length, &Self::modulus()?),
        has_every_batch: true,
        online_product: Some(|_| kernels::online_product(Self::modulus().ok(), &())),
        characteristic: |_| Some(Self::characteristic().to_u64().unwrap_or(u64::MAX)),
        next_zero_divisor: |index, _| {
            Self::modulus().map_or(index, |modulus| modulus.next_zero_divisor(index))
        },
        ..Kernels::GENERIC
    };
}

impl<T: Operators + From<BigUint> + Into<BigUint>> Field for PrimeField<T> {}

impl<T: Operators + From<BigUint> + Into<BigUint>> Transcendental for PrimeField<T> {
    /// The root that [`BigModular`] has.
    fn try_root(&self, degree: u32) -> Result<Self> {
        let residue: BigModular =
            BigModular::new(Into::<BigUint>::into(self.value.clone()), &Self::modulus()?);
        Ok(Self::from_integer_in(&residue.try_root(degree)?.value()?, &()))
    }
}
