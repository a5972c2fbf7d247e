//! The operators of a field that owns its digits.

/// Implements them from the methods `sum`, `difference`, `product` and `quotient`, and the negation of a reference.
macro_rules! operators {
    ($type:ty) => {
        operators!(@one $type, Add add, AddAssign add_assign, sum);
        operators!(@one $type, Sub sub, SubAssign sub_assign, difference);
        operators!(@one $type, Mul mul, MulAssign mul_assign, product);
        operators!(@one $type, Div div, DivAssign div_assign, quotient);

        impl std::ops::Neg for $type {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }
    };
    (@one $type:ty, $trait:ident $method:ident, $assign:ident $assign_method:ident, $function:ident) => {
        operators!(@binary $type, $trait $method, $function: &$type, &$type; $type, &$type; $type, $type);

        impl std::ops::$assign<&Self> for $type {
            fn $assign_method(&mut self, other: &Self) {
                *self = self.$function(other);
            }
        }
    };
    (@binary $type:ty, $trait:ident $method:ident, $function:ident: $($left:ty, $right:ty);*) => {$(
        impl std::ops::$trait<$right> for $left {
            type Output = $type;

            fn $method(self, other: $right) -> $type {
                let (left, right): (&$type, &$type) = (&self, &other);
                left.$function(right)
            }
        }
    )*};
}
pub(crate) use operators;
