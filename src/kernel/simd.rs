//! Which vector instructions this processor has.

/// An instruction set that kernels are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Instructions {
    Portable,
    /// AVX2 and FMA.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// The above with AVX-512 F, DQ, VL and BW.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// Proof that the processor has an instruction set: only detection makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level(Instructions);

impl Level {
    /// The widest level available.
    #[inline]
    pub(crate) fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            let wide: bool = is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512dq")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512bw");
            return Self(if wide { Instructions::Avx512 } else { Instructions::Avx2 });
        }
        Self(Instructions::Portable)
    }

    /// Every level available, so that tests reach each one.
    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let known = [
            Instructions::Portable,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512,
        ];
        known.into_iter().filter(|set: &Instructions| *set <= Self::best().0).map(Self).collect()
    }

    #[inline]
    pub(crate) fn instructions(self) -> Instructions {
        self.0
    }
}
