//! Integer powers and roots on a type's fastest product.

use crate::tower::BigInteger;

/// `base` to the power `exponent`.
pub(crate) fn power<Z: BigInteger>(base: &Z, exponent: u32) -> Z {
    match exponent {
        0 => 1.into(),
        1 => base.clone(),
        _ => {
            let half: Z = power(base, exponent / 2);
            let square: Z = half.times(&half);
            if exponent % 2 == 1 { square.times(base) } else { square }
        }
    }
}

/// The root of a value that is not negative, rounded down, by Newton's method at doubling precision.
pub(crate) fn newton_root<Z: BigInteger>(value: &Z, degree: u32) -> Z {
    if degree == 1 || value.width() <= 1 {
        return value.clone();
    }
    if value.width() <= u64::from(degree) {
        return 1.into();
    }
    let root_bits: u64 = value.width().div_ceil(degree.into());
    let mut root: Z = if root_bits <= 40 {
        // Rounding errors are far below the margin, so this starts above the root.
        Z::from(((value.log2_magnitude() / f64::from(degree)).exp2() * (1.0 + 1e-12)) as i64 + 1)
    } else {
        let unknown: u64 = root_bits / 2 - 16;
        let leading: Z = newton_root(&value.shifted_down(unknown * u64::from(degree)), degree);
        (leading + Z::from(1)).shifted_up(unknown)
    };
    // From above, every step goes down and none passes the answer.
    loop {
        let lower_power: Z = power(&root, degree - 1);
        let excess: Z = lower_power.times(&root) - value;
        if excess <= Z::from(0) {
            return root;
        }
        root += &(-excess).floor_division(&(lower_power * Z::from(degree.into()))).0;
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn roots_are_right_on_both_sides_of_a_power() {
        for degree in [2, 3, 7, 100] {
            for exponent in [0, 1, 2, 24, 25, 26, 27, 60, 300] {
                let root: BigInt = BigInt::from(3).pow(exponent);
                let value: BigInt = root.pow(degree);
                assert_eq!(newton_root(&value, degree), root);
                assert_eq!(newton_root(&(&value + 1), degree), root);
                assert_eq!(newton_root(&(value - 1), degree), root - 1);
            }
        }
    }
}
