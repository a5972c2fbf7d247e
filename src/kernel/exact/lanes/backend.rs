//! The choice of [`Lanes`](super::Lanes), and the constants that they need for a modulus.

use std::sync::LazyLock;

use crate::kernel::simd::{Instructions, Level};

/// An implementation of the lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::kernel::exact) enum Kind {
    Portable,
    #[cfg(target_arch = "aarch64")]
    Neon,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Ifma,
    /// Float lanes of this width, in plain Rust.
    #[cfg(test)]
    FloatModel(usize),
    /// IFMA in plain Rust.
    #[cfg(test)]
    DigitModel,
}

/// Proof that the processor runs a [`Kind`]: only detection makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Backend(Kind);

#[cfg(test)]
thread_local!(static FORCED: std::cell::Cell<Option<Backend>> = const { std::cell::Cell::new(None) });

impl Backend {
    #[inline]
    pub(crate) fn best() -> Self {
        static BEST: LazyLock<Backend> = LazyLock::new(|| {
            let backend: Backend = Backend::of(Level::best());
            #[cfg(target_arch = "x86_64")]
            if backend.0 == Kind::Avx512 && is_x86_feature_detected!("avx512ifma") {
                return Backend(Kind::Ifma);
            }
            backend
        });
        #[cfg(test)]
        if let Some(backend) = FORCED.get() {
            return backend;
        }
        *BEST
    }

    fn of(level: Level) -> Self {
        Self(match level.instructions() {
            Instructions::Portable => Kind::Portable,
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon => Kind::Neon,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => Kind::Avx2,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => Kind::Avx512,
        })
    }

    /// Runs `test` with each backend in turn as the best: those of the processor, and then the models.
    #[cfg(test)]
    pub(crate) fn with_each(test: impl Fn()) {
        let mut all: Vec<Self> = Level::all().into_iter().map(Self::of).collect();
        all.extend((!all.contains(&Self::best())).then(Self::best));
        // Models are slow, so four lanes are left to AVX2 where it exists.
        let has_four: bool = cfg!(target_arch = "x86_64") && all.len() > 1;
        let widths = [2, 4, 8].into_iter().filter(|width| *width != 4 || !has_four);
        all.extend(widths.map(Kind::FloatModel).chain([Kind::DigitModel]).map(Self));
        for backend in all {
            FORCED.set(Some(backend));
            test();
        }
        FORCED.set(None);
    }

    #[inline]
    pub(in crate::kernel::exact) fn kind(self) -> Kind {
        self.0
    }

    /// The bits that each product is divided by, and roughly how many times slower than the fastest kind it transforms.
    #[inline]
    fn figures(self) -> (u32, usize) {
        match self.0 {
            Kind::Portable => (64, 6),
            #[cfg(target_arch = "aarch64")]
            Kind::Neon => (0, 3),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => (0, 2),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => (0, 1),
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => (52, 1),
            #[cfg(test)]
            Kind::FloatModel(width) => (0, (8 / width).min(3)),
            #[cfg(test)]
            Kind::DigitModel => (52, 1),
        }
    }

    /// Whether vectors multiply 52-bit integers.
    #[inline]
    pub(crate) fn has_digit_products(self) -> bool {
        self.radix_bits() == 52
    }

    /// Each product is divided by two to this power.
    #[inline]
    pub(super) fn radix_bits(self) -> u32 {
        self.figures().0
    }

    /// [`Lanes::fold`](super::Lanes::fold) divides by two to this power.
    pub(in crate::kernel::exact) fn fold_bits(self) -> u32 {
        self.radix_bits() << u32::from(self.has_digit_products())
    }

    /// Roughly how many times slower than the fastest kind this one transforms. Cutoffs scale with it.
    #[inline]
    pub(crate) fn slowness(self) -> usize {
        self.figures().1
    }
}

/// Vector arithmetic modulo an odd number below 2⁵⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    pub(super) inverse: u64,
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64", test)), expect(dead_code))]
    pub(super) reciprocal: f64,
    /// What each product of lanes is divided by.
    pub(in crate::kernel::exact) radix: u64,
    pub(in crate::kernel::exact) backend: Backend,
}

impl Field {
    #[inline]
    pub(crate) fn new(prime: u64) -> Self {
        let backend: Backend = Backend::best();
        let radix: u64 = match backend.radix_bits() {
            0 => 1,
            bits => (u64::MAX >> (64 - bits)) % prime + 1,
        };
        let inverse: u64 = crate::kernel::exact::word::odd_inverse(prime);
        Self { prime, inverse, reciprocal: 1.0 / prime as i64 as f64, radix, backend }
    }
}

/// Evaluates `$body` with `$lanes` bound to the lanes of a [`Field`], compiled for their instructions.
///
/// Whatever `$body` calls must be `#[inline(always)]`, or it is compiled without them.
macro_rules! with_lanes {
    ($field:expr, $lanes:ident => $body:expr) => {{
        use $crate::kernel::exact::lanes as home;
        let field: &home::Field = $field;
        macro_rules! on {
            ($arithmetic:ident $name:ident, $register:expr) => {{
                let $lanes = home::$arithmetic::$name::new($register, field);
                $body
            }};
        }
        match field.backend.kind() {
            home::Kind::Portable => on!(montgomery Montgomery, home::register::Word),
            #[cfg(target_arch = "aarch64")]
            // SAFETY: a backend proves that its instructions exist.
            home::Kind::Neon => unsafe {
                home::neon::Neon::run(#[inline(always)] |register| on!(double Double, register))
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            home::Kind::Avx2 => unsafe {
                home::avx2::Avx2::run(#[inline(always)] |register| on!(double Double, register))
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            home::Kind::Avx512 => unsafe {
                home::avx512::Avx512::<false>::run(#[inline(always)] |register| on!(double Double, register))
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            home::Kind::Ifma => unsafe {
                home::avx512::Avx512::<true>::run(#[inline(always)] |register| on!(montgomery Montgomery, register))
            },
            #[cfg(test)]
            home::Kind::FloatModel(2) => on!(double Double, home::model::Model::<2, false>),
            #[cfg(test)]
            home::Kind::FloatModel(4) => on!(double Double, home::model::Model::<4, false>),
            #[cfg(test)]
            home::Kind::FloatModel(_) => on!(double Double, home::model::Model::<8, false>),
            #[cfg(test)]
            home::Kind::DigitModel => on!(montgomery Montgomery, home::model::Model::<8, true>),
        }
    }};
}
pub(in crate::kernel::exact) use with_lanes;
