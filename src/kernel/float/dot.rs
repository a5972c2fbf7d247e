//! Reversed dot products of machine floats.

use num_complex::Complex;

use crate::kernel::simd::Level;
use crate::kernel::vector::{Job, MAX_LANES, Scalar, Vector, dispatch};

/// Below this many floats a plain loop beats the call to a vector kernel.
const VECTOR_CUTOFF: usize = 24;

/// Longer sums are halved, so that rounding errors grow with the logarithm of the length.
const RUN: usize = 2048;

/// Independent sums, to hide the latency of an addition.
const CHAINS: usize = 4;

/// Σ `left[i] · right[n − 1 − i]`, where `n` is the shorter length.
#[inline]
pub(crate) fn real_dot<T: Scalar>(left: &[T], right: &[T]) -> T {
    let length: usize = left.len().min(right.len());
    let (left, right) = (&left[..length], &right[..length]);
    if length < VECTOR_CUTOFF {
        return left.iter().zip(right.iter().rev()).fold(T::zero(), |sum: T, (a, b)| sum + *a * *b);
    }
    long_dot::<T, false>(Level::best(), left, right).im
}

/// The same for complex numbers.
#[inline]
pub(crate) fn complex_dot<T: Scalar>(left: &[Complex<T>], right: &[Complex<T>]) -> Complex<T> {
    let length: usize = left.len().min(right.len());
    let (left, right) = (&left[..length], &right[..length]);
    if 2 * length < VECTOR_CUTOFF {
        return left.iter().zip(right.iter().rev()).map(|(a, b)| a * b).sum();
    }
    long_dot::<T, true>(Level::best(), parts(left), parts(right))
}

fn parts<T>(values: &[Complex<T>]) -> &[T] {
    // SAFETY: `Complex<T>` is `repr(C)` with two fields of type `T`.
    unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), 2 * values.len()) }
}

/// The reversed dot product of interleaved parts is the imaginary part of the complex one, so one kernel
/// serves both. The real part is computed only if `COMPLEX`.
fn long_dot<T: Scalar, const COMPLEX: bool>(level: Level, left: &[T], right: &[T]) -> Complex<T> {
    if left.len() <= RUN {
        return dispatch(level, Dot::<T, COMPLEX> { left, right });
    }
    let half: usize = (left.len() / 2).next_multiple_of(CHAINS * MAX_LANES);
    let ((first, second), (third, fourth)) = (left.split_at(half), right.split_at(right.len() - half));
    long_dot::<T, COMPLEX>(level, first, fourth) + long_dot::<T, COMPLEX>(level, second, third)
}

struct Dot<'a, T, const COMPLEX: bool> {
    left: &'a [T],
    right: &'a [T],
}

impl<T: Scalar, const COMPLEX: bool> Job<T> for Dot<'_, T, COMPLEX> {
    type Output = Complex<T>;

    #[inline(always)]
    unsafe fn run<V: Vector<T>>(self) -> Complex<T> {
        let length: usize = self.left.len();
        let (left, right) = (self.left, &self.right[..length]);
        let mut done: usize = 0;
        // SAFETY: the caller has the instructions; each step checks that a register of elements is left.
        let (straight, crossed) = unsafe {
            let mut straight: [V; CHAINS] = [V::splat(T::zero()); CHAINS];
            let mut crossed: [V; CHAINS] = straight;
            macro_rules! step {
                ($chain:expr) => {
                    let a: V = V::load(left.as_ptr().add(done));
                    done += V::LANES;
                    let b: V = V::load(right.as_ptr().add(length - done)).reversed();
                    crossed[$chain] = crossed[$chain].plus_product(a, b);
                    if COMPLEX {
                        straight[$chain] = straight[$chain].plus_product(a, b.swapped());
                    }
                };
            }
            while done + CHAINS * V::LANES <= length {
                for chain in 0..CHAINS {
                    step!(chain);
                }
            }
            while done + V::LANES <= length {
                step!(0);
            }
            (even_and_odd_sums(straight), even_and_odd_sums(crossed))
        };
        let mut rest: Complex<T> = Complex::new(T::zero(), T::zero());
        for index in done..length {
            rest.im += left[index] * right[length - 1 - index];
            if COMPLEX {
                let term: T = left[index] * right[(length - 1 - index) ^ 1];
                rest.re += if index % 2 == 0 { term } else { -term };
            }
        }
        rest + Complex::new(straight[0] - straight[1], crossed[0] + crossed[1])
    }
}

/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
unsafe fn even_and_odd_sums<T: Scalar, V: Vector<T>>([a, b, c, d]: [V; CHAINS]) -> [T; 2] {
    let mut lanes: [T; MAX_LANES] = [T::zero(); MAX_LANES];
    // SAFETY: the caller has the instructions, and the array holds any register.
    unsafe { a.plus(b).plus(c.plus(d)).store(lanes.as_mut_ptr()) };
    for half in [8, 4, 2] {
        if half < V::LANES {
            for lane in 0..half {
                lanes[lane] += lanes[lane + half];
            }
        }
    }
    [lanes[0], lanes[1]]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small integers, so that every order of summation is exact.
    fn check<T: Scalar + std::fmt::Debug>() {
        let value = |index: usize| T::nearest((index * index % 23) as f64 - 11.0);
        let values: Vec<Complex<T>> =
            (0..5000).map(|i: usize| Complex::new(value(i), value(3 * i + 1))).collect();
        for level in Level::all() {
            for length in (0..140).chain([RUN / 2, RUN / 2 + 1, RUN, RUN + 1, 4999]) {
                let (left, right) = (&values[..length], &values[1..=length]);
                let complex: Complex<T> = (0..length).map(|i: usize| left[i] * right[length - 1 - i]).sum();
                assert_eq!(
                    long_dot::<T, true>(level, parts(left), parts(right)),
                    complex,
                    "{level:?} {length}"
                );
                assert_eq!(complex_dot(left, &values[1..]), complex);

                let (left, right) = (&parts(left)[..length], &parts(right)[..length]);
                let real: T =
                    (0..length).fold(T::zero(), |sum: T, i: usize| sum + left[i] * right[length - 1 - i]);
                assert_eq!(long_dot::<T, false>(level, left, right).im, real, "{level:?} {length}");
                assert_eq!(real_dot(parts(&values), right), real);
            }
        }
    }

    #[test]
    fn every_level_matches_the_plain_sum() {
        check::<f32>();
        check::<f64>();
    }
}
