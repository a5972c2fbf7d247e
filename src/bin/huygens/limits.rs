//! The sizes past which the command refuses its input.

/// How deeply brackets, signs and powers may nest.
pub const MAX_NESTING: usize = 2000;

/// The most bytes of input.
pub const MAX_INPUT_BYTES: usize = 8 << 20;

/// The most numbers, names and signs in an expression.
pub const MAX_TOKENS: usize = 1 << 20;

/// The most bits in an exact number that is written or worked out in an expression: five million digits.
pub const MAX_NUMBER_BITS: u64 = 1 << 24;

/// The most bits in all the numbers that are written in an expression.
pub const MAX_TOTAL_BITS: u64 = 1 << 27;

/// The most bits in all the powers that are worked out in an expression.
pub const MAX_POWER_BITS: u64 = 1 << 29;

/// The greatest `-n`.
pub const MAX_COUNT: usize = 20_000_000;

/// The greatest D in `--over real:D` and its like.
pub const MAX_DIGITS: usize = 1_000_000;
