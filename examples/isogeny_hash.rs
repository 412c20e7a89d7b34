//! A hash in the style of Castryck, Decru and Smith: the message steers a walk among superspecial
//! genus-2 curves over `F_p²`, and the digest is the name of the last curve. A second digest takes
//! `(3, 3)`-isogenies, and walks through products too.
//!
//! **A demonstration, not a hash to use.** The prime is small, the walk takes time that depends on
//! the message, and the first curve has a known endomorphism ring, which helps to find collisions.
//!
//! ```text
//! cargo run --release --example isogeny_hash -- "a message"
//! ```

use std::env;
use std::error::Error;

use genus2::Jacobian;
use genus2::curve::Equation;
use genus2::field::{Field, Fp127, QuadraticField, Ring};
use genus2::isogeny::{Kernel, Plane, Surface};

type Fp2 = QuadraticField<Fp127>;

/// The steps that lead away from `y² = x⁵ − x`. Its many automorphisms make walks meet near it.
const PREFIX: [u8; 12] = [0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3];

/// The message in base 8, after padding it with a one and then zeros.
fn digits(message: &[u8]) -> Vec<u8> {
    let bits = message.iter().flat_map(|byte| (0..8).map(move |i| (byte >> i) & 1));
    let bits: Vec<_> = bits.chain([1]).collect();
    bits.chunks(3).map(|chunk| chunk.iter().rev().fold(0, |high, bit| 2 * high + bit)).collect()
}

/// The absolute invariants of the curve where the walk ends.
fn hash(field: &Fp2, message: &[u8]) -> Result<[<Fp2 as Ring>::Element; 3], Box<dyn Error>> {
    // This curve is superspecial because p ≡ 7 mod 8, and so are all that it leads to.
    let mut curve =
        Equation::new(field.clone(), &[0, -1, 0, 0, 0, 1].map(|c| field.integer(c)), &[])?;
    let mut kernels = Kernel::all(&curve);
    for digit in PREFIX.into_iter().chain(digits(message)) {
        // Products of elliptic curves are common near the start only. Pass on to the next kernel.
        kernels.rotate_left(digit.into());
        let arrival = |kernel| Some((kernel, Kernel::codomain(kernel).equation()?.clone()));
        let (kernel, next) =
            kernels.iter().find_map(arrival).ok_or("every step is to a product")?;
        // Of the 15 next steps, one turns back and six partly undo this one. Eight are left.
        (curve, kernels) = (next, kernel.continuations());
    }
    Ok(curve.invariants().absolute())
}

/// The message in base 27, as a big-endian number after a leading one.
fn ternary_digits(message: &[u8]) -> Vec<u8> {
    let mut digits = vec![1];
    for &byte in message {
        let mut carry = u32::from(byte);
        for digit in &mut digits {
            carry += u32::from(*digit) << 8;
            (*digit, carry) = ((carry % 27) as u8, carry / 27);
        }
        while carry > 0 {
            digits.push((carry % 27) as u8);
            carry /= 27;
        }
    }
    digits
}

/// The invariants of the surface where a walk of degree 3 ends.
fn ternary_hash(
    field: &Fp2,
    message: &[u8],
) -> Result<Vec<<Fp2 as Ring>::Element>, Box<dyn Error>> {
    // On the quadratic twist, Frobenius is p ≡ 1 mod 3. So all the points of order 3 are rational.
    let mut candidates = (0..).map(|n| field.add(&field.integer(n), &field.basis(1)));
    let twist = candidates.find(|c| (!field.is_square(c)).into()).ok_or("no twist")?;
    let f = [0, -1, 0, 0, 0, 1].map(|c| field.mul(&twist, &field.integer(c)));
    let start = Surface::from(Jacobian::new(Equation::new(field.clone(), &f, &[])?));
    let mut kernel = Plane::all(&start, 3)?.swap_remove(0);
    for digit in PREFIX.into_iter().chain(ternary_digits(message)) {
        // Of the 40 next steps, one turns back and twelve partly undo this one. That leaves 27.
        kernel = kernel.continuations().swap_remove(digit.into());
    }
    Ok(kernel.codomain().invariants())
}

fn main() -> Result<(), Box<dyn Error>> {
    let message = env::args_os().nth(1).unwrap_or_else(|| "genus 2".into());
    let field = QuadraticField::new(Fp127, [Fp127.one(), Fp127.zero()])?;
    println!("A demonstration only. The digest of {message:?} is");
    let print = |digest: &[_]| {
        for invariant in digest {
            println!("{:x}{:x}", field.coordinate(invariant, 0), field.coordinate(invariant, 1));
        }
    };
    print(&hash(&field, message.as_encoded_bytes())?);
    println!("With (3,3)-isogenies it is");
    print(&ternary_hash(&field, message.as_encoded_bytes())?);
    Ok(())
}
