//! The sizes past which an expression is refused.

/// How deeply brackets, signs and powers may nest in a text.
pub const MAX_NESTING: usize = 2000;

/// The most numbers, names and signs in an expression.
pub const MAX_TOKENS: usize = 1 << 20;

/// The most operations once definitions and compositions are written out.
pub(super) const MAX_STEPS: usize = 1 << 22;

/// The most definitions in a setting.
pub(super) const MAX_DEFINITIONS: usize = 256;

/// The most bits in an exact number that is written or worked out in an expression: five million digits.
pub(super) const MAX_NUMBER_BITS: u64 = 1 << 24;

/// The most bits in all the numbers that are written in an expression.
pub(super) const MAX_TOTAL_BITS: u64 = 1 << 27;

/// The most bits in all the powers that are worked out in an expression.
pub(super) const MAX_POWER_BITS: u64 = 1 << 29;
