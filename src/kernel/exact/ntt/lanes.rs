//! Vectors of residues modulo an odd number below 2⁵⁰, and the choice of instructions for them.

#[cfg(target_arch = "x86_64")]
use crate::kernel::simd::Instructions;
use crate::kernel::simd::Level;

/// The most lanes that any vector has.
pub(super) const MAX_WIDTH: usize = 8;

/// Arithmetic that leaves values partly reduced. A value of this type proves that its instructions exist.
///
/// A vector is *normal*, *tight* or *loose*, each a wider range than the one before. Integer lanes keep them
/// below p, 2p and 4p; float lanes within ±p/2, ±p and ±2p. A vector of *words* holds plain integers.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    /// A vector made ready to multiply by.
    type Factor: Copy;
    const WIDTH: usize;

    /// The first `count` entries, repeated to fill a vector. `count` is a power of two up to the width.
    fn repeat(self, from: &[u64], count: usize) -> Self::Vector;
    fn store(self, to: &mut [u64], vector: Self::Vector);
    /// Interleaves the lanes of two vectors.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    fn reverse(self, vector: Self::Vector) -> Self::Vector;

    /// The low and the high 32 bits of words.
    fn halves(self, words: Self::Vector) -> (Self::Vector, Self::Vector);
    /// Words below p become tight, and those below 2p loose.
    fn enter(self, words: Self::Vector) -> Self::Vector;
    /// The least words that stand for a tight vector.
    fn leave(self, tight: Self::Vector) -> Self::Vector;
    fn normalise(self, tight: Self::Vector) -> Self::Vector;
    fn tighten(self, loose: Self::Vector) -> Self::Vector;
    /// The loose sum of tight vectors.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The loose difference of tight vectors.
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn factor(self, vector: Self::Vector) -> Self::Factor;
    /// The tight product over the [radix](Backend::radix_bits), of loose by normal or of tight by tight.
    fn multiply(self, vector: Self::Vector, factor: Self::Factor) -> Self::Vector;

    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::Vector {
        self.repeat(from, Self::WIDTH)
    }

    /// A reduced word in every lane, as a normal factor.
    #[inline(always)]
    fn constant(self, word: u64) -> Self::Factor {
        self.factor(self.normalise(self.enter(self.repeat(&[word], 1))))
    }
}

/// An implementation of [`Lanes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Ifma,
}

/// Proof that the processor runs a [`Kind`]: only detection makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Backend(Kind);

#[cfg(test)]
thread_local!(static FORCED: std::cell::Cell<Option<Backend>> = const { std::cell::Cell::new(None) });

impl Backend {
    #[inline]
    pub(crate) fn best() -> Self {
        #[cfg(test)]
        if let Some(backend) = FORCED.get() {
            return backend;
        }
        let backend: Self = Self::of(Level::best());
        #[cfg(target_arch = "x86_64")]
        if backend.0 == Kind::Avx512 && is_x86_feature_detected!("avx512ifma") {
            return Self(Kind::Ifma);
        }
        backend
    }

    #[cfg_attr(not(target_arch = "x86_64"), allow(clippy::match_single_binding))]
    fn of(level: Level) -> Self {
        Self(match level.instructions() {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => Kind::Avx2,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => Kind::Avx512,
            _ => Kind::Portable,
        })
    }

    /// Runs `test` with each available backend in turn as the best.
    #[cfg(test)]
    pub(crate) fn with_each(test: impl Fn()) {
        let mut all: Vec<Self> = Level::all().into_iter().map(Self::of).chain([Self::best()]).collect();
        all.dedup();
        for backend in all {
            FORCED.set(Some(backend));
            test();
        }
        FORCED.set(None);
    }

    #[inline]
    pub(crate) fn kind(self) -> Kind {
        self.0
    }

    /// Whether vectors multiply 52-bit integers.
    #[inline]
    pub(crate) fn has_digit_products(self) -> bool {
        self.radix_bits() == 52
    }

    /// Each product is divided by two to this power.
    pub(super) fn radix_bits(self) -> u32 {
        match self.0 {
            Kind::Portable => 64,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 | Kind::Avx512 => 0,
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => 52,
        }
    }

    /// Roughly how many times slower than the fastest kind this one transforms. Cutoffs scale with it.
    pub(crate) fn slowness(self) -> usize {
        match self.0 {
            Kind::Portable => 6,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => 2,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 | Kind::Ifma => 1,
        }
    }
}

/// Evaluates `$body` with `$lanes` bound to the [`Lanes`] of a `Field`, compiled for their instructions.
///
/// Whatever `$body` calls must be `#[inline(always)]`, or it is compiled without them.
macro_rules! with_lanes {
    ($field:expr, $lanes:ident => $body:expr) => {{
        use $crate::kernel::exact::ntt as home;
        let field: &home::Field = $field;
        match field.backend.kind() {
            home::Kind::Portable => {
                let $lanes = home::montgomery::Scalar::new(field);
                $body
            }
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a backend proves that its instructions exist.
            home::Kind::Avx2 => unsafe {
                home::double::Avx2::run(
                    field,
                    #[inline(always)]
                    |$lanes| $body,
                )
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            home::Kind::Avx512 => unsafe {
                home::double::Avx512::run(
                    field,
                    #[inline(always)]
                    |$lanes| $body,
                )
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            home::Kind::Ifma => unsafe {
                home::ifma::Ifma::run(
                    field,
                    #[inline(always)]
                    |$lanes| $body,
                )
            },
        }
    }};
}
pub(super) use with_lanes;

/// Defines methods of a [`Lanes`] type whose bodies are register instructions that the type proves to exist.
#[cfg(target_arch = "x86_64")]
macro_rules! instructions {
    ($(fn $name:ident($this:ident $(, $argument:ident: $type:ty)*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($this $(, $argument: $type)*) -> $output {
            // SAFETY: a value of this type is made only where its instructions exist; no memory is touched.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
pub(super) use instructions;
