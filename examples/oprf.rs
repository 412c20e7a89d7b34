//! An oblivious pseudorandom function on jac1271: the client learns `H(input, key·H(input))`,
//! while the server learns nothing of the input and the client nothing of the key.
//!
//! Run it with `cargo run --example oprf`.

use genus2::groups::ff::Field;
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::jac1271::{Point, Scalar};
use genus2::zeroize::Zeroizing;
use getrandom::SysRng;
use sha2::{Digest, Sha256};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const TAG: &[u8] = b"genus2 example, jac1271, OPRF input";

fn receive(message: &[u8; 32]) -> Result<Point> {
    Point::from_bytes(message)
        .into_option()
        .filter(|point| !bool::from(point.is_identity()))
        .ok_or("invalid element".into())
}

fn output(input: &[u8], element: Point) -> [u8; 32] {
    let hash = Sha256::new_with_prefix(element.to_bytes());
    hash.chain_update(input).finalize().into()
}

/// The client hides its input behind a random factor.
fn blind(input: &[u8]) -> Result<(Zeroizing<Scalar>, [u8; 32])> {
    let factor = Zeroizing::new(Scalar::try_random(&mut SysRng)?);
    let request = Point::hash_to_group(input, TAG)? * *factor;
    Ok((factor, request.to_bytes()))
}

/// The server applies its key.
fn evaluate(key: &Scalar, request: &[u8; 32]) -> Result<[u8; 32]> {
    Ok((receive(request)? * key).to_bytes())
}

/// The client takes its factor out again.
fn finalize(input: &[u8], factor: &Scalar, response: &[u8; 32]) -> Result<[u8; 32]> {
    let inverse = Zeroizing::new(factor.invert().into_option().ok_or("zero factor")?);
    Ok(output(input, receive(response)? * *inverse))
}

fn main() -> Result<()> {
    let key = Zeroizing::new(Scalar::try_random(&mut SysRng)?);
    let input = b"correct horse battery staple";

    let (factor, request) = blind(input)?;
    let response = evaluate(&key, &request)?;
    let oblivious = finalize(input, &factor, &response)?;

    let direct = output(input, Point::hash_to_group(input, TAG)? * *key);
    assert_eq!(oblivious, direct);
    println!("the blinded evaluation equals the direct one");
    Ok(())
}
