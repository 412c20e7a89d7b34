//! Short vectors, small matrices and binary forms, without a branch on their entries.
//!
//! A form of degree `n` is its `n + 1` coefficients at `z = 1`, constant term first.

use core::array;

use subtle::Choice;

use crate::field::{FixedField, Ring, Value};

/// `N` elements with their operators.
pub(super) type Values<'f, F, const N: usize> = [Value<'f, F>; N];

pub(super) fn bind<'r, R: Ring<Element: Copy>, const N: usize>(
    ring: &'r R,
    elements: &[R::Element; N],
) -> Values<'r, R, N> {
    elements.map(|element| ring.bind(element))
}

pub(super) fn integers<F: FixedField, const N: usize>(field: &F, n: [i64; N]) -> Values<'_, F, N> {
    n.map(|n| field.bind(field.integer(n)))
}

/// `a`, but `b` if `choice` is set.
pub(super) fn unless<'f, F: FixedField, const N: usize>(
    a: Values<'f, F, N>,
    choice: Choice,
    b: Values<'f, F, N>,
) -> Values<'f, F, N> {
    array::from_fn(|i| a[i].unless(choice, b[i]))
}

pub(super) fn all_zero<F: FixedField>(values: &[Value<'_, F>]) -> Choice {
    values.iter().fold(Choice::from(1), |all, value| all & value.zero_mask())
}

pub(super) fn any_zero<F: FixedField>(values: &[Value<'_, F>]) -> Choice {
    values.iter().fold(Choice::from(0), |any, value| any | value.zero_mask())
}

/// Whether the field holds all these elements.
pub(super) fn in_field<F: FixedField>(field: &F, elements: &[F::Element]) -> Choice {
    elements.iter().fold(Choice::from(1), |all, element| all & field.contains(element))
}

/// `1/a`, or zero for zero.
pub(super) fn inverse<'f, F: FixedField>(field: &'f F, a: Value<'f, F>) -> Value<'f, F> {
    field.bind(field.invert(a.element()).unwrap_or(field.zero()))
}

/// A square root of `a` or else zero, and whether there is a root.
pub(super) fn square_root<'f, F: FixedField>(
    field: &'f F,
    a: Value<'f, F>,
) -> (Value<'f, F>, Choice) {
    let root = field.sqrt(a.element());
    (field.bind(root.unwrap_or(field.zero())), root.is_some())
}

pub(super) fn dot<'f, F: FixedField, const N: usize>(
    a: &Values<'f, F, N>,
    b: &Values<'f, F, N>,
) -> Value<'f, F> {
    (1..N).fold(a[0] * b[0], |sum, i| sum + a[i] * b[i])
}

pub(super) fn cross<'f, F: FixedField>(
    a: &Values<'f, F, 3>,
    b: &Values<'f, F, 3>,
) -> Values<'f, F, 3> {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

/// Entry `t` is the sum of the `xᵢ`, each negated if `i` and `t` share an odd number of bits.
pub(super) fn hadamard<F: FixedField>(
    field: &F,
    [a, b, c, d]: &[F::Element; 4],
) -> [F::Element; 4] {
    let (a, b, c, d) = (field.add(a, b), field.sub(a, b), field.add(c, d), field.sub(c, d));
    [field.add(&a, &c), field.add(&b, &d), field.sub(&a, &c), field.sub(&b, &d)]
}

/// The matrix of cofactors, by rows, and the determinant.
pub(super) fn cofactors<'f, F: FixedField>(
    rows: &[Values<'f, F, 4>; 4],
) -> ([Values<'f, F, 4>; 4], Value<'f, F>) {
    let others = |i: usize| [0, 1, 2].map(|j| j + usize::from(j >= i));
    let cofactor = |i: usize, j: usize| {
        let [a, b, c] = others(i).map(|row| others(j).map(|column| rows[row][column]));
        let minor = dot(&a, &cross(&b, &c));
        if (i + j).is_multiple_of(2) { minor } else { -minor }
    };
    let cofactors = array::from_fn(|i| array::from_fn(|j| cofactor(i, j)));
    (cofactors, dot(&rows[0], &cofactors[0]))
}

/// Whether a matrix is invertible, by elimination without division.
pub(super) fn is_regular<F: FixedField, const N: usize>(mut rows: [Values<'_, F, N>; N]) -> Choice {
    let mut regular = Choice::from(1);
    for i in 0..N {
        for j in i + 1..N {
            let (upper, lower, swap) = (rows[i], rows[j], rows[i][i].zero_mask());
            rows[i] = unless(upper, swap, lower);
            let cleared = array::from_fn(|c| lower[c] * upper[i] - upper[c] * lower[i]);
            rows[j] = unless(cleared, swap, upper);
        }
        regular &= !rows[i][i].zero_mask();
    }
    regular
}

/// The product of forms, which must have at most `N` coefficients.
pub(super) fn product<'f, F: FixedField, const N: usize>(
    field: &'f F,
    factors: &[&[Value<'f, F>]],
) -> Values<'f, F, N> {
    let zero = field.bind(field.zero());
    let mut product = [zero; N];
    product[..factors[0].len()].copy_from_slice(factors[0]);
    for factor in &factors[1..] {
        product = array::from_fn(|n| {
            factor.iter().take(n + 1).enumerate().fold(zero, |sum, (i, c)| sum + c * product[n - i])
        });
    }
    product
}

/// A form at the linear forms `x` and `z`.
pub(super) fn substitute<'f, F: FixedField, const N: usize>(
    field: &'f F,
    form: &Values<'f, F, N>,
    [x, z]: &[Values<'f, F, 2>; 2],
) -> Values<'f, F, N> {
    let mut image: Values<'f, F, N> = product(field, &[&form[N - 1..]]);
    let mut power_of_z: Values<'f, F, N> = product(field, &[&integers(field, [1])]);
    for coefficient in form.iter().rev().skip(1) {
        power_of_z = product(field, &[&power_of_z, z]);
        let shifted: Values<'f, F, N> = product(field, &[&image, x]);
        image = array::from_fn(|i| shifted[i] + coefficient * power_of_z[i]);
    }
    image
}

pub(super) fn discriminant<'f, F: FixedField>(&[c, b, a]: &Values<'f, F, 3>) -> Value<'f, F> {
    b.square() - (a * c).double().double()
}

/// Linear forms whose product is a squarefree quadratic form, and whether the field has them.
pub(super) fn factor<'f, F: FixedField>(
    field: &'f F,
    form: &Values<'f, F, 3>,
) -> ([Values<'f, F, 2>; 2], Choice) {
    let ([c, b, a], [zero, one]) = (*form, integers(field, [0, 1]));
    let (root, splits) = square_root(field, discriminant(form));
    let scale = inverse(field, a.double());
    let first = unless([(b + root) * scale, one], a.zero_mask(), [one, zero]);
    let second = unless([(b - root) * scale * a, a], a.zero_mask(), [c, b]);
    ([first, second], splits)
}
