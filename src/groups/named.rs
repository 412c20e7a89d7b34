//! The three groups. Their equations are in `curve::named`, and tests recompute the rest.

use crypto_bigint::{U320, const_monty_params};

use super::bytes::write_integer;
use super::codec::Model;
use super::multiply::Parts;
use super::parameters::{Class, Internals};
use super::product::{BATCH, mul_batch_by_windows, mul_by_windows};
use super::{Bytes, Parameters};
use crate::curve::named::{BK128, GENERIC128, JAC1271};
use crate::field::{Fp127, Fp127Element, Fp128, Fp128Element};
use crate::kummer::{self, Engine};

/// Declares the order `N`, from 80 hexadecimal digits in two parts: padding, and the number.
macro_rules! order {
    ($Order:ident, $padding:literal, $digits:literal) => {
        const_monty_params!($Order, U320, concat!($padding, $digits));

        impl $Order {
            const HEX: &'static str = concat!("0x", $digits);
        }
    };
}

order!(
    Jac1271Order,
    "00000000000000000",
    "3fffffffffffffffccb2967df38ad6b2d3d8036065eab00b88cf4b47bf3fa43"
);
order!(
    Generic128Order,
    "000000000000000",
    "10000000000000000eb5e55ec228f58468644d5d721aa3790996ef9eb92ac6a25"
);
order!(
    Bk128Order,
    "0000000000000000",
    "fffffffffffffffc701197bd66e6b1be2b6c2bc2ac59dc54227e9417e2e9933d"
);

/// The parameters of [`jac1271`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Jac1271;

impl Parameters for Jac1271 {
    type Field = Fp127;
    type Repr = [u8; 32];
    type ScalarRepr = [u8; 32];

    const NAME: &'static str = "jac1271";
    const COFACTOR: u64 = 16;
}

impl Internals for Jac1271 {
    type Base = Fp127;
    type Order = Jac1271Order;

    const MODEL: &'static Model<Fp127> = &Model {
        curve: JAC1271,
        roots: Some([
            Fp127Element::new(13820691991307677353177625325406537506),
            Fp127Element::new(22583453848372180085596409155726268393),
            Fp127Element::new(30184109190362270434579388810327560705),
            Fp127Element::new(38164854134337087500516525007693675761),
            Fp127Element::new(65388074296090016357817355416730063362),
        ]),
    };
    const GENERATOR: [Fp127Element; 4] = [
        Fp127Element::new(158610063629296336047342588460204846710),
        Fp127Element::new(31687721633591298710521451991859406519),
        Fp127Element::new(134887901931448200158382297468176663677),
        Fp127Element::new(79374822022591033748569653996473997684),
    ];
    const ORDER_HEX: &'static str = Jac1271Order::HEX;
    const PRIMITIVE_ROOT: u8 = 3;
    const ROOT_OF_UNITY: U320 = super::Scalar::<Self>::ORDER.wrapping_sub(&U320::ONE);

    fn mul(engine: Engine, base: &Class<Self>, k: &U320) -> Class<Self> {
        kummer::mul(engine, base, &write_integer::<[u8; 32]>(k))
    }

    fn mul_batch(engine: Engine, bases: &mut [Class<Self>], ks: &[U320]) {
        let mut bytes = [[0; 32]; BATCH];
        for (bytes, k) in bytes.iter_mut().zip(ks) {
            *bytes = write_integer(k);
        }
        kummer::mul_batch(engine, bases, &bytes[..ks.len()]);
    }
}

/// The parameters of [`generic128`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Generic128;

impl Parameters for Generic128 {
    type Field = Fp128<173>;
    type Repr = Bytes<33>;
    type ScalarRepr = Bytes<33>;

    const NAME: &'static str = "generic128";
    const COFACTOR: u64 = 1;
}

impl Internals for Generic128 {
    type Base = Fp128<173>;
    type Order = Generic128Order;

    const MODEL: &'static Model<Fp128<173>> = &Model { curve: GENERIC128, roots: None };
    const GENERATOR: [Fp128Element<173>; 4] = [
        Fp128Element::new(167161333299691305351856156677269310696),
        Fp128Element::new(163230163167007514975879428866835111865),
        Fp128Element::new(155569080582962727222660306368535738873),
        Fp128Element::new(112226338456646651776668794223551028928),
    ];
    const ORDER_HEX: &'static str = Generic128Order::HEX;
    const PRIMITIVE_ROOT: u8 = 2;
    const ROOT_OF_UNITY: U320 = U320::from_be_hex(
        "000000000000000031bbef08a0af3095e73af91dbf2908fd33edbb42a331115ba33ccd69cef5fb11",
    );

    #[inline]
    fn mul(_: Engine, base: &Class<Self>, k: &U320) -> Class<Self> {
        mul_by_windows::<Self, _>(base, write_integer::<Bytes<33>>(k).0)
    }

    #[inline]
    fn mul_batch(engine: Engine, bases: &mut [Class<Self>], ks: &[U320]) {
        mul_batch_by_windows::<Self, _>(engine, bases, ks, |k| write_integer::<Bytes<33>>(k).0);
    }
}

/// The parameters of [`bk128`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bk128;

impl Parameters for Bk128 {
    type Field = Fp128<24935>;
    type Repr = Bytes<33>;
    type ScalarRepr = [u8; 32];

    const NAME: &'static str = "bk128";
    const COFACTOR: u64 = 1;
}

impl Internals for Bk128 {
    type Base = Fp128<24935>;
    type Order = Bk128Order;

    const MODEL: &'static Model<Fp128<24935>> = &Model { curve: BK128, roots: None };
    const GENERATOR: [Fp128Element<24935>; 4] = [
        Fp128Element::new(112090511715462063601197462167806994974),
        Fp128Element::new(31818073070420690542225082501819059599),
        Fp128Element::new(202425298048870001152424362372022100223),
        Fp128Element::new(151071642451504691846516352706071481955),
    ];
    const ORDER_HEX: &'static str = Bk128Order::HEX;
    const PRIMITIVE_ROOT: u8 = 2;
    const ROOT_OF_UNITY: U320 = U320::from_be_hex(
        "000000000000000019d29439f70d7cb5e9b7a6132acdc5779d2d4dd2df53a60f5f4de25e2e98270b",
    );

    #[inline]
    fn mul(_: Engine, base: &Class<Self>, k: &U320) -> Class<Self> {
        mul_by_windows::<Self, _>(base, Parts::of(k))
    }

    #[inline]
    fn mul_batch(engine: Engine, bases: &mut [Class<Self>], ks: &[U320]) {
        mul_batch_by_windows::<Self, _>(engine, bases, ks, Parts::of);
    }
}

/// The `group` crate's recoding drops a carry out of a scalar's last byte, so it suits only the
/// groups whose scalars leave the top bit clear.
macro_rules! wnaf {
    ($($G:ident),*) => {$(
        #[cfg(feature = "alloc")]
        impl<X: super::Extent> group::WnafGroup for super::Point<$G, X> {
            /// The width that minimises the additions: `2^(w−1)` for the table, and `256/(w + 1)`
            /// a scalar.
            fn recommended_wnaf_for_num_scalars(scalars: usize) -> usize {
                const {
                    let room = 8 * size_of::<<$G as Parameters>::ScalarRepr>();
                    assert!((super::Scalar::<$G>::ORDER.bit_width() as usize) < room);
                }
                let additions =
                    |width: &usize| scalars.saturating_mul(256) / (width + 1) + (1 << (width - 1));
                (2..=16).min_by_key(additions).unwrap_or(4)
            }
        }
    )*};
}

wnaf!(Jac1271, Generic128);

macro_rules! aliases {
    ($G:ident $(, $warning:literal)?) => {
        /// An element of the group.
        $(#[doc = ""] #[doc = $warning])?
        pub type Point = crate::groups::Point<super::$G>;

        /// An element of the group, in affine form.
        pub type AffinePoint = crate::groups::AffinePoint<super::$G>;

        /// An integer modulo the order of the group.
        $(#[doc = ""] #[doc = $warning])?
        pub type Scalar = crate::groups::Scalar<super::$G>;

        /// Multiples of one element of the group.
        #[cfg(feature = "alloc")]
        pub type BaseTable = crate::groups::BaseTable<super::$G>;
    };
}

/// The subgroup of 250-bit prime order on Gaudry and Schost's curve over `2^127 − 1`: the fastest
/// of the three, with elements and scalars of 32 bytes.
///
/// The Jacobian is `(Z/2)⁴ × Z/N`. Decoding a [`Point`](jac1271::Point) refuses every class outside
/// the subgroup, so a protocol has no cofactor to handle. The generator is that of SUPERCOP's
/// `jacfp127i`.
pub mod jac1271 {
    aliases!(Jac1271);

    /// Any class of the Jacobian, in the subgroup or not.
    pub type JacobianPoint = crate::groups::JacobianPoint<super::Jac1271>;
}

/// The Jacobian of 257-bit prime order of a curve over `2^128 − 173` with no special structure,
/// from Bos, Costello, Hisil and Lauter. Elements and scalars take 33 bytes.
///
/// The generator is `Point::hash_to_group(b"generic128", b"genus2 generator")`.
pub mod generic128 {
    aliases!(Generic128);
}

/// The Jacobian of 256-bit prime order of `y² = x⁵ + 3⁷` over `2^128 − 24935`, from Bos, Costello,
/// Hisil and Lauter. Elements take 33 bytes and scalars 32.
///
/// The generator is `Point::hash_to_group(b"bk128", b"genus2 generator")`.
///
/// # Do not use the `group` crate's wNAF here
///
/// <div class="warning">
///
/// `group::WnafBase` times `group::WnafScalar` compiles on this group, and **gives a wrong answer**
/// for a large share of scalars, `−1` among them. That crate's recoding drops a carry out of the
/// last byte, and these scalars fill all 32. Use `point * scalar`, a `BaseTable` or
/// [`multiscalar_mul_vartime`](super::Point::multiscalar_mul_vartime) instead.
///
/// </div>
///
/// For the same reason the group is no `WnafGroup`, so that `group::Wnaf` refuses it:
///
/// ```compile_fail,E0599
/// use genus2::groups::bk128::{Point, Scalar};
/// use genus2::groups::group::{Group, Wnaf};
///
/// Wnaf::<(), Vec<Point>, _>::new().scalar(&-Scalar::from(1)).base(Point::generator());
/// ```
pub mod bk128 {
    aliases!(Bk128, "**`group::WnafBase` and `WnafScalar` give [wrong answers](self) here.**");
}
