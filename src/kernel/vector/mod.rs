//! Vectors of floats, so that each kernel is written once for every instruction set.

pub(super) mod direct;

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ops::AddAssign;

use num_traits::Float;

use crate::kernel::simd::{Instructions, Level};

/// The most lanes that a [`Vector`] has.
pub(super) const MAX_LANES: usize = 16;

/// `f32` or `f64`, with its vector for each instruction set.
pub(crate) trait Scalar: Float + AddAssign + Into<f64> + Send + Sync {
    const BITS: u32;
    /// The binary exponents, as `frexp` gives them, of the least normal and the greatest number.
    const EXPONENTS: (i32, i32);

    type Portable: Vector<Self>;
    #[cfg(target_arch = "aarch64")]
    type Neon: Vector<Self>;
    #[cfg(target_arch = "x86_64")]
    type Avx2: Vector<Self>;
    #[cfg(target_arch = "x86_64")]
    type Avx512: Vector<Self>;

    fn nearest(value: f64) -> Self;
}

/// A register of `T`. Every method needs the register's instruction set, and pointers need `LANES` elements.
pub(crate) trait Vector<T>: Copy {
    const LANES: usize;

    unsafe fn splat(value: T) -> Self;
    unsafe fn load(source: *const T) -> Self;
    unsafe fn store(self, target: *mut T);
    unsafe fn plus(self, other: Self) -> Self;
    /// `self + left · right`.
    unsafe fn plus_product(self, left: Self, right: Self) -> Self;
    unsafe fn reversed(self) -> Self;
    /// Exchanges each even lane with the next.
    unsafe fn swapped(self) -> Self;
}

/// A kernel that is generic in its vector.
pub(super) trait Job<T> {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled for its caller's instruction set.
    ///
    /// # Safety
    /// The processor has the instructions of `V`.
    unsafe fn run<V: Vector<T>>(self) -> Self::Output;
}

/// Runs `job` on the vectors of `level`.
#[inline]
pub(super) fn dispatch<T: Scalar, J: Job<T>>(level: Level, job: J) -> J::Output {
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma")]
    fn avx2<T: Scalar, J: Job<T>>(job: J) -> J::Output {
        // SAFETY: this function has the instructions of the vector.
        unsafe { job.run::<T::Avx2>() }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma,avx512f")]
    fn avx512<T: Scalar, J: Job<T>>(job: J) -> J::Output {
        // SAFETY: this function has the instructions of the vector.
        unsafe { job.run::<T::Avx512>() }
    }

    // SAFETY: a `Level` proves that the processor has its instructions.
    unsafe {
        match level.instructions() {
            Instructions::Portable => job.run::<T::Portable>(),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon => job.run::<T::Neon>(),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => avx2(job),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => avx512(job),
        }
    }
}

macro_rules! scalar {
    ($float:ident, $lanes:literal, $neon:ty, $avx2:ty, $avx512:ty) => {
        impl Scalar for $float {
            const BITS: u32 = Self::MANTISSA_DIGITS;
            const EXPONENTS: (i32, i32) = (Self::MIN_EXP, Self::MAX_EXP);

            type Portable = [Self; $lanes];
            #[cfg(target_arch = "aarch64")]
            type Neon = $neon;
            #[cfg(target_arch = "x86_64")]
            type Avx2 = $avx2;
            #[cfg(target_arch = "x86_64")]
            type Avx512 = $avx512;

            #[inline]
            fn nearest(value: f64) -> Self {
                value as Self
            }
        }
    };
}

scalar!(f32, 4, float32x4_t, __m256, __m512);
scalar!(f64, 2, float64x2_t, __m256d, __m512d);

impl<T: Float, const N: usize> Vector<T> for [T; N] {
    const LANES: usize = N;

    #[inline(always)]
    unsafe fn splat(value: T) -> Self {
        [value; N]
    }

    #[inline(always)]
    unsafe fn load(source: *const T) -> Self {
        // SAFETY: the caller provides `N` elements.
        unsafe { source.cast::<Self>().read() }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut T) {
        // SAFETY: the caller provides `N` elements.
        unsafe { target.cast::<Self>().write(self) }
    }

    #[inline(always)]
    unsafe fn plus(self, other: Self) -> Self {
        std::array::from_fn(|lane: usize| self[lane] + other[lane])
    }

    #[inline(always)]
    unsafe fn plus_product(self, left: Self, right: Self) -> Self {
        // Without the instruction, a fused product is a slow library call.
        std::array::from_fn(|lane: usize| self[lane] + left[lane] * right[lane])
    }

    #[inline(always)]
    unsafe fn reversed(self) -> Self {
        std::array::from_fn(|lane: usize| self[N - 1 - lane])
    }

    #[inline(always)]
    unsafe fn swapped(self) -> Self {
        std::array::from_fn(|lane: usize| self[lane ^ 1])
    }
}

/// Implements [`Vector`] from a list of intrinsics.
macro_rules! register {
    (fn $name:ident($($arguments:tt)*) -> $output:ty = $body:expr) => {
        #[inline(always)]
        unsafe fn $name($($arguments)*) -> $output {
            // SAFETY: the caller has the instruction set and provides a whole register of elements.
            unsafe { $body }
        }
    };
    ($arch:literal, $register:ty, $float:ty, $splat:ident, $load:ident, $store:ident, $add:ident, $fused:expr,
     $reversed:expr, $swapped:expr) => {
        #[cfg(target_arch = $arch)]
        impl Vector<$float> for $register {
            const LANES: usize = size_of::<Self>() / size_of::<$float>();

            register!(fn splat(value: $float) -> Self = $splat(value));
            register!(fn load(source: *const $float) -> Self = $load(source));
            register!(fn store(self, target: *mut $float) -> () = $store(target, self));
            register!(fn plus(self, other: Self) -> Self = $add(self, other));
            register!(fn plus_product(self, left: Self, right: Self) -> Self = $fused(left, right, self));
            register!(fn reversed(self) -> Self = $reversed(self));
            register!(fn swapped(self) -> Self = $swapped(self));
        }
    };
}

register! {
    "x86_64", __m256, f32, _mm256_set1_ps, _mm256_loadu_ps, _mm256_storeu_ps, _mm256_add_ps, _mm256_fmadd_ps,
    reverse_eight_singles, _mm256_permute_ps::<0b1011_0001>
}
register! {
    "x86_64", __m256d, f64, _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_add_pd, _mm256_fmadd_pd,
    _mm256_permute4x64_pd::<0b0001_1011>, _mm256_permute_pd::<0b0101>
}
register! {
    "x86_64", __m512, f32, _mm512_set1_ps, _mm512_loadu_ps, _mm512_storeu_ps, _mm512_add_ps, _mm512_fmadd_ps,
    reverse_sixteen_singles, _mm512_permute_ps::<0b1011_0001>
}
register! {
    "x86_64", __m512d, f64, _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_add_pd, _mm512_fmadd_pd,
    reverse_eight_doubles, _mm512_permute_pd::<0b0101_0101>
}
register! {
    "aarch64", float32x4_t, f32, vdupq_n_f32, vld1q_f32, vst1q_f32, vaddq_f32, |a, b, sum| vfmaq_f32(sum, a, b),
    |lanes| vrev64q_f32(vextq_f32::<2>(lanes, lanes)), vrev64q_f32
}
register! {
    "aarch64", float64x2_t, f64, vdupq_n_f64, vld1q_f64, vst1q_f64, vaddq_f64, |a, b, sum| vfmaq_f64(sum, a, b),
    |lanes| vextq_f64::<1>(lanes, lanes), |lanes| vextq_f64::<1>(lanes, lanes)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn reverse_eight_singles(lanes: __m256) -> __m256 {
    _mm256_permutevar8x32_ps(lanes, _mm256_set_epi32(0, 1, 2, 3, 4, 5, 6, 7))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
#[inline]
fn reverse_sixteen_singles(lanes: __m512) -> __m512 {
    _mm512_permutexvar_ps(_mm512_set_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), lanes)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
#[inline]
fn reverse_eight_doubles(lanes: __m512d) -> __m512d {
    _mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), lanes)
}
