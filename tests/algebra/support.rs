//! Seeded input, and schoolbook arithmetic on lists.

use huygens::prelude::*;

pub type Q = BigRational;

pub fn q(numerator: i64, denominator: i64) -> Q {
    Q::new(numerator.into(), denominator.into())
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 16 ^ self.0 >> 40) % bound
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len() as u64) as usize].clone()
    }

    /// A signed integer of up to `bits` bits, now and then zero or with every bit set.
    pub fn integer(&mut self, bits: u64) -> BigInt {
        let size = match self.below(8) {
            0 => BigInt::ZERO,
            1 => (BigInt::from(1) << bits) - 1,
            _ => {
                (0..bits.div_ceil(16)).fold(BigInt::ZERO, |high, _| (high << 16) + self.below(1 << 16))
                    >> (bits.next_multiple_of(16) - bits)
            }
        };
        if self.below(2) == 0 { size } else { -size }
    }

    pub fn rationals(&mut self, count: u64, bits: u64) -> Vec<Q> {
        (0..count).map(|_| Q::new(self.integer(bits), self.pick(&[1, 1, 2, 6, 35]).into())).collect()
    }
}

/// The product of two lists, without the zeros at its end.
pub fn schoolbook<C: Ring>(left: &[C], right: &[C]) -> Vec<C> {
    let mut product: Vec<C> = Vec::new();
    for (i, a) in left.iter().enumerate() {
        for (j, b) in right.iter().enumerate() {
            product.resize(product.len().max(i + j + 1), C::zero_in(&a.context()));
            product[i + j] += &(a.clone() * b);
        }
    }
    while product.pop_if(|last| last.is_known_zero()).is_some() {}
    product
}

pub fn texts<T: ToString>(values: huygens::Result<Vec<T>>) -> Vec<String> {
    values.unwrap().iter().map(T::to_string).collect()
}

macro_rules! refused {
    ($result:expr, $variant:ident) => {{
        let error = $result.err();
        assert!(matches!(error, Some(huygens::Error::$variant { .. })), "{error:?}");
    }};
}
pub(crate) use refused;
