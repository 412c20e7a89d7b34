//! Schnorr signatures of 64 bytes on jac1271, verified one at a time and in a batch.
//!
//! Run it with `cargo run --example schnorr`.

use genus2::groups::ff::{Field, PrimeField};
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::jac1271::{Point, Scalar};
use genus2::rand_core::TryRng;
use genus2::zeroize::Zeroizing;
use getrandom::SysRng;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Signature {
    commitment: [u8; 32],
    response: [u8; 32],
}

fn challenge(commitment: &[u8; 32], public: &Point, message: &[u8]) -> Result<Scalar> {
    // Only the last part varies in length, so the parts determine each other.
    let transcript = [commitment, &public.to_bytes(), message];
    let tag = b"genus2 example, jac1271, Schnorr challenge";
    Ok(Scalar::hash_parts_to_scalar(&transcript, tag)?)
}

fn sign(secret: &Scalar, message: &[u8]) -> Result<Signature> {
    let nonce = Zeroizing::new(Scalar::try_random(&mut SysRng)?);
    let commitment = Point::mul_base(&nonce).to_bytes();
    let challenge = challenge(&commitment, &Point::mul_base(secret), message)?;
    Ok(Signature { commitment, response: (*nonce + challenge * secret).to_repr() })
}

fn verify(public: &Point, message: &[u8], signature: &Signature) -> Result<()> {
    let response = Scalar::from_repr_vartime(signature.response).ok_or("response out of range")?;
    let challenge = challenge(&signature.commitment, public, message)?;
    let commitment = Point::double_base_mul_vartime(&response, &-challenge, public);
    // Encodings are canonical, so the commitment is compared without being decoded.
    if bool::from(public.is_identity()) || commitment.to_bytes() != signature.commitment {
        return Err("invalid signature".into());
    }
    Ok(())
}

/// Accepts if every signature is valid, and otherwise with probability `2^−128`.
///
/// A signature is valid when `commitment + challenge·public − response·G` is the identity. One sum
/// tests a random combination of these. The order is prime, so there is no cofactor on which this
/// and [`verify`] could disagree.
fn verify_batch(batch: &[(Point, Vec<u8>, Signature)]) -> Result<()> {
    let (mut scalars, mut points) = (vec![Scalar::ZERO], vec![Point::generator()]);
    for (public, message, signature) in batch {
        if public.is_identity().into() {
            return Err("invalid public key".into());
        }
        let mut random = [0; 16];
        SysRng.try_fill_bytes(&mut random)?;
        let weight = Scalar::from(u128::from_le_bytes(random));
        scalars[0] -= weight * Scalar::try_from(&signature.response[..])?;
        scalars.extend([weight, weight * challenge(&signature.commitment, public, message)?]);
        points.extend([Point::try_from(&signature.commitment[..])?, *public]);
    }
    let sum = Point::multiscalar_mul_vartime(&scalars, &points)?;
    if sum.is_identity().into() { Ok(()) } else { Err("some signature is invalid".into()) }
}

fn main() -> Result<()> {
    let mut batch = Vec::new();
    for amount in 1..=64 {
        let secret = Zeroizing::new(Scalar::try_random(&mut SysRng)?);
        let message = format!("pay {amount}").into_bytes();
        let signature = sign(&secret, &message)?;
        batch.push((Point::mul_base(&secret), message, signature));
    }

    let (public, message, signature) = &batch[0];
    verify(public, message, signature)?;
    assert!(verify(public, b"pay 1000", signature).is_err());
    println!("the signature holds for its message and not for another");

    verify_batch(&batch)?;
    batch[40].1 = b"pay 1000".to_vec();
    assert!(verify_batch(&batch).is_err());
    println!("a batch of {} holds, and fails once a message is changed", batch.len());
    Ok(())
}
