//! Every kernel, on each kind of CPU, against `crypto-bigint`'s plain integers. Products need no
//! prime, so the moduli are the extremes of each shape.

use std::vec::Vec;
use std::{iter, vec};

use crypto_bigint::{NonZero, Random};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use super::*;

/// For each count of low limbs that are all ones: the largest moduli of capacity 1, 2 and 3, the
/// least of capacity 1, and ones whose top limb is 1 or 0.
fn moduli<const LIMBS: usize>(n: usize, rng: &mut ChaCha8Rng) -> Vec<Odd<Uint<LIMBS>>> {
    let max = Word::MAX;
    let tops = [max, max / 2 + 1, max / 2 - 1, max / 3 - 1, 3, 0];
    let shapes = (0..n).flat_map(|ones| tops.map(|top| (ones, top)));
    let modulus = |(ones, top)| {
        let mut p = [0; LIMBS];
        p[..n].copy_from_slice(&Uint::<LIMBS>::random_from_rng(rng).as_words()[..n]);
        p[..ones].fill(max);
        p[n - 1] = top;
        p[0] |= 1;
        Odd::new(Uint::from_words(p)).unwrap()
    };
    shapes.map(modulus).filter(|p| p.get() != Uint::ONE).collect()
}

fn agrees_with_integers<const LIMBS: usize>(residues: &Montgomery<LIMBS>, rng: &mut ChaCha8Rng) {
    let p = NonZero::new(residues.modulus()).unwrap();
    let below_radix =
        Uint::MAX.shr_vartime((LIMBS - residues.modulus.shape.limbs) as u32 * Limb::BITS);
    let radix = below_radix.rem_vartime(&p).add_mod(&Uint::ONE, &p);
    assert_eq!(residues.one, radix);
    let times = |a: &Uint<LIMBS>, b: &Uint<LIMBS>| a.mul_mod_vartime(b, &p);
    assert_eq!(residues.radix, times(&radix, &radix));

    let largest = p.wrapping_sub(&Uint::ONE);
    let all_ones = Uint::MAX.shr_vartime(Uint::<LIMBS>::BITS + 1 - residues.bits);
    let random = Uint::<LIMBS>::random_from_rng(rng).rem_vartime(&p);
    let operands = [Uint::ZERO, Uint::ONE, largest, all_ones, random];
    for a in &operands {
        assert_eq!(residues.square(a), residues.mul(a, a));
        assert_eq!(times(&residues.mul(&below_radix, a), &radix), times(&below_radix, a));
        for b in &operands {
            let [a2, b2, ab] = [residues.square(a), residues.square(b), residues.mul(a, b)];
            assert_eq!(residues.gaussian_square(a, b), [a2.sub_mod(&b2, &p), ab.add_mod(&ab, &p)]);
            assert_eq!(residues.add(a, b), a.add_mod(b, &p));
            assert_eq!(residues.sub(a, b), a.sub_mod(b, &p));
            assert_eq!(times(&residues.mul(a, b), &radix), times(a, b), "{residues:?}");
        }
        let mut sum = Uint::ZERO;
        for count in 0..9 {
            let terms = iter::repeat_n((a, &largest), count);
            assert_eq!(residues.sum_of_products(terms), sum, "{residues:?}");
            sum = sum.add_mod(&residues.mul(a, &largest), &p);
        }
    }
}

fn each_kernel<const LIMBS: usize>(sizes: impl IntoIterator<Item = usize>) {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for n in sizes {
        for p in moduli::<LIMBS>(n, rng) {
            let fastest = Montgomery::new(&p, n);
            let mut portable = fastest;
            portable.modulus.kernels = kernels::Kernels::portable(&fastest.modulus.shape);
            agrees_with_integers(&portable, rng);
            agrees_with_integers(&fastest, rng);
        }
    }
}

#[test]
fn kernels_hold_at_their_extremes() {
    each_kernel::<1>([1]);
    each_kernel::<SHORT>(1..=SHORT);
    each_kernel::<13>([1, 4, 9, 12, 13]);
    #[cfg(target_arch = "x86_64")]
    if !std::is_x86_feature_detected!("adx") {
        std::println!("skipped: the kernels in MULX and ADX");
    }
}

/// Division steps need only a unit, and give the Jacobi symbol modulo any odd integer.
#[test]
fn division_steps_agree_with_integers() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (n, p) in [1, 2, 3, 4, 8].into_iter().flat_map(|n| {
        moduli::<SHORT>(n, &mut ChaCha8Rng::seed_from_u64(2)).into_iter().map(move |p| (n, p))
    }) {
        let residues = Montgomery::new(&p, n);
        let mut operands = vec![];
        for shift in (0..residues.bits).step_by(3 * n) {
            let power = Uint::ONE.shl_vartime(shift);
            let random = Uint::<SHORT>::random_from_rng(rng).rem_vartime(p.as_nz_ref());
            operands.extend([power, p.wrapping_sub(&power), random, random.shr_vartime(shift)]);
        }
        for a in operands {
            let symbol = i8::from(a.jacobi_symbol_vartime(&p));
            if symbol != 0 {
                assert_eq!(bool::from(residues.is_square(&a)), symbol == 1, "{a} {p}");
                assert_eq!(residues.mul(&residues.invert(&a), &a), residues.one, "{a} {p}");
                assert_eq!(residues.invert_vartime(&a), residues.invert(&a), "{a} {p}");
            }
        }
        assert_eq!(residues.invert(&Uint::ZERO), Uint::ZERO);
    }
}
