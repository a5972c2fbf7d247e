//! Arithmetic on single residues modulo a word.

/// `left + right` for reduced operands.
#[inline]
pub(crate) fn add(left: u64, right: u64, modulus: u64) -> u64 {
    subtract(left, modulus - right, modulus)
}

/// `left − right` for a reduced `left` and `right ≤ modulus`.
#[inline]
pub(crate) fn subtract(left: u64, right: u64, modulus: u64) -> u64 {
    let (difference, borrowed) = left.overflowing_sub(right);
    difference.wrapping_add(std::hint::select_unpredictable(borrowed, modulus, 0))
}

#[inline]
pub(crate) fn multiply(left: u64, right: u64, modulus: u64) -> u64 {
    let product: u128 = u128::from(left) * u128::from(right);
    u64::try_from(product).map_or_else(|_| (product % u128::from(modulus)) as u64, |low: u64| low % modulus)
}

pub(crate) fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result: u64 = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, modulus);
        }
        base = multiply(base, base, modulus);
        exponent >>= 1;
    }
    result
}

/// The inverse of a reduced `value`, if it is a unit. Takes O(log `value`) steps.
#[inline]
pub(crate) fn invert(value: u64, modulus: u64) -> Option<u64> {
    // The cofactors alternate in sign, so their magnitudes add and stay below the modulus.
    let (mut larger, mut smaller): (u64, u64) = (modulus, value);
    let (mut negative, mut positive): (u64, u64) = (0, 1);
    loop {
        if smaller <= 1 {
            return (smaller == 1).then_some(positive);
        }
        negative += larger / smaller * positive;
        larger %= smaller;
        if larger <= 1 {
            return (larger == 1).then(|| modulus - negative);
        }
        positive += smaller / larger * negative;
        smaller %= larger;
    }
}

/// Stein's algorithm, without a branch in its step.
#[inline]
pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos: u32 = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

/// Each of two words over their gcd. The second is not zero.
#[inline]
pub(crate) fn cofactors(a: u64, b: u64) -> (u64, u64) {
    match (a / b, a % b) {
        (quotient, 0) => (quotient, 1),
        (_, rest) => match gcd(rest, b) {
            1 => (a, b),
            common => (a / common, b / common),
        },
    }
}

/// The inverse of an odd word modulo 2⁶⁴, by Newton's iteration from five right bits.
#[inline]
pub(crate) fn odd_inverse(odd: u64) -> u64 {
    let refine = |inverse: u64, _| inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, refine)
}

/// Miller–Rabin on the first twelve primes, which no composite word passes.
pub(crate) fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || BASES.iter().any(|base: &u64| number.is_multiple_of(*base)) {
        return BASES.contains(&number);
    }
    let twos: u32 = (number - 1).trailing_zeros();
    BASES.iter().all(|base: &u64| {
        let start: u64 = power(*base, (number - 1) >> twos, number);
        start == 1 || squares(start, number).take(twos as usize).any(|square: u64| square == number - 1)
    })
}

/// A generator of the elements whose order is a power of two, modulo an odd prime.
pub(crate) fn two_adic_generator(prime: u64) -> u64 {
    let is_square = |value: &u64| power(*value, prime / 2, prime) == 1;
    let non_square: u64 = (2..prime).find(|value: &u64| !is_square(value)).expect("half the units are not");
    power(non_square, (prime - 1) >> (prime - 1).trailing_zeros(), prime)
}

/// The smaller square root of a unit modulo an odd prime, by Tonelli–Shanks.
pub(crate) fn square_root(value: u64, prime: u64) -> Option<u64> {
    let mut order: usize = (prime - 1).trailing_zeros() as usize;
    let odd: u64 = (prime - 1) >> order;
    let mut generator: u64 = two_adic_generator(prime);
    // root² = value · excess, and each step lowers the order of the excess.
    let mut root: u64 = power(value, odd.div_ceil(2), prime);
    let mut excess: u64 = power(value, odd, prime);
    while excess != 1 {
        let lower: usize = squares(excess, prime).take(order).position(|square: u64| square == 1)?;
        let factor: u64 = squares(generator, prime).nth(order - lower - 1)?;
        generator = multiply(factor, factor, prime);
        root = multiply(root, factor, prime);
        excess = multiply(excess, generator, prime);
        order = lower;
    }
    Some(root.min(prime - root))
}

/// `start`, its square, the square of that, and so on.
fn squares(start: u64, modulus: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(start), move |value: &u64| Some(multiply(*value, *value, modulus)))
}
