//! `+`, `-` and `*` for public classes, by value and by reference.

use core::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use super::class::Class;
use crate::field::Field;

/// Implements an operator and its assigning form by a method that fails on two Jacobians.
macro_rules! checked_operator {
    ($class:ident<$bound:ident>, $op:ident $method:ident, $assign:ident $assigning:ident, $checked:ident) => {
        checked_operator!(@one $class<$bound>, $op $method $checked, $class<F>, $class<F>);
        checked_operator!(@one $class<$bound>, $op $method $checked, $class<F>, &$class<F>);
        checked_operator!(@one $class<$bound>, $op $method $checked, &$class<F>, $class<F>);
        checked_operator!(@one $class<$bound>, $op $method $checked, &$class<F>, &$class<F>);

        impl<F: $bound, T: core::borrow::Borrow<$class<F>>> $assign<T> for $class<F> {
            #[track_caller]
            fn $assigning(&mut self, other: T) {
                *self = $op::$method(&*self, other.borrow());
            }
        }
    };
    (@one $class:ident<$bound:ident>, $op:ident $method:ident $checked:ident, $left:ty, $right:ty) => {
        impl<F: $bound> $op<$right> for $left {
            type Output = $class<F>;

            #[track_caller]
            fn $method(self, other: $right) -> $class<F> {
                self.$checked(&other).expect("the operands must belong to one Jacobian")
            }
        }
    };
}

pub(super) use checked_operator;

checked_operator!(Class<Field>, Add add, AddAssign add_assign, checked_add);
checked_operator!(Class<Field>, Sub sub, SubAssign sub_assign, checked_sub);

macro_rules! unary_operators {
    ($($class:ty),*) => {$(
        impl<F: Field> Neg for $class {
            type Output = Class<F>;

            fn neg(self) -> Class<F> {
                self.opposite()
            }
        }

        impl<F: Field> Mul<i64> for $class {
            type Output = Class<F>;

            fn mul(self, n: i64) -> Class<F> {
                let product = self.mul_vartime(&n.unsigned_abs().to_le_bytes());
                if n < 0 { -product } else { product }
            }
        }

        impl<F: Field> Mul<$class> for i64 {
            type Output = Class<F>;

            fn mul(self, class: $class) -> Class<F> {
                class * self
            }
        }
    )*};
}

unary_operators!(Class<F>, &Class<F>);
