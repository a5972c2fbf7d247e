//! Powers by repeated squaring, of anything that has a product.

use std::borrow::Cow;

/// `base` to a positive power. For a square, `times` gets the same reference twice.
pub(crate) fn power<T: ToOwned + ?Sized>(
    base: &T,
    exponent: u64,
    times: impl Fn(&T, &T) -> T::Owned,
) -> T::Owned {
    let mut power: Cow<'_, T> = Cow::Borrowed(base);
    for bit in (0..exponent.ilog2()).rev() {
        power = Cow::Owned(times(&power, &power));
        if exponent >> bit & 1 == 1 {
            power = Cow::Owned(times(&power, base));
        }
    }
    power.into_owned()
}
