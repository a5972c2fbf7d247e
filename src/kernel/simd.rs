//! Which vector instructions this processor has, and which of them the user allows.

use std::sync::LazyLock;

/// The environment variable that caps the level.
const CAP: &str = "HUYGENS_SIMD";

/// An instruction set that kernels are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Instructions {
    Portable,
    #[cfg(target_arch = "aarch64")]
    Neon,
    /// AVX2 and FMA.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// The above with AVX-512 F, DQ, VL and BW.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    const ALL: &[Self] = &[
        Self::Portable,
        #[cfg(target_arch = "aarch64")]
        Self::Neon,
        #[cfg(target_arch = "x86_64")]
        Self::Avx2,
        #[cfg(target_arch = "x86_64")]
        Self::Avx512,
    ];

    /// Whether the processor has this set, given that it has the ones before it.
    fn exists(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "aarch64")]
            Self::Neon => cfg!(all(target_feature = "neon", target_endian = "little")),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("avx512bw")
            }
        }
    }

    fn register_bits(self) -> u32 {
        match self {
            Self::Portable => 0,
            #[cfg(target_arch = "aarch64")]
            Self::Neon => 128,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => 256,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => 512,
        }
    }
}

/// Proof that the processor has an instruction set: only detection makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level(Instructions);

impl Level {
    /// The widest level that is available and allowed.
    #[inline]
    pub(crate) fn best() -> Self {
        static BEST: LazyLock<Level> =
            LazyLock::new(|| Level::capped(&std::env::var(CAP).unwrap_or_default()));
        *BEST
    }

    /// A cap is a width of register, so one setting serves machines of both kinds. Other text caps nothing.
    fn capped(cap: &str) -> Self {
        let widest: u32 = match cap.trim().to_ascii_lowercase().as_str() {
            "portable" => 0,
            "neon" => 128,
            "avx2" => 256,
            _ => 512,
        };
        Self::all()
            .into_iter()
            .rfind(|level| level.0.register_bits() <= widest)
            .unwrap_or(Self(Instructions::Portable))
    }

    /// Every level that the processor has, so that tests reach each one.
    pub(crate) fn all() -> Vec<Self> {
        Instructions::ALL.iter().copied().take_while(|set| set.exists()).map(Self).collect()
    }

    #[inline]
    pub(crate) fn instructions(self) -> Instructions {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cap_picks_the_widest_level_within_it() {
        let widths: Vec<u32> = Level::all().iter().map(|level| level.0.register_bits()).collect();
        for (cap, bits) in
            [("portable", 0), (" Neon\n", 128), ("AVX2", 256), ("avx512", 512), ("", 512), ("?", 512)]
        {
            let expected = widths.iter().copied().filter(|width| *width <= bits).max();
            assert_eq!(Some(Level::capped(cap).0.register_bits()), expected, "{cap}");
        }
    }
}
