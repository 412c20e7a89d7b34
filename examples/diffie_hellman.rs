//! Diffie–Hellman key agreement, written once for any prime-order group.
//!
//! Run it with `cargo run --example diffie_hellman`.

use genus2::groups::ff::Field;
use genus2::groups::group::prime::PrimeGroup;
use genus2::groups::{bk128, generic128, jac1271};
use genus2::zeroize::{Zeroize, Zeroizing};
use getrandom::SysRng;
use sha2::{Digest, Sha256};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Party<G: PrimeGroup<Scalar: Zeroize>> {
    secret: Zeroizing<G::Scalar>,
    public: G::Repr,
}

impl<G: PrimeGroup<Scalar: Zeroize> + Zeroize> Party<G> {
    fn new() -> Result<Self> {
        let secret = Zeroizing::new(G::Scalar::try_random(&mut SysRng)?);
        let public = G::mul_by_generator(&secret).to_bytes();
        Ok(Self { secret, public })
    }

    fn agree(&self, received: &G::Repr) -> Result<Zeroizing<[u8; 32]>> {
        // Decoding refuses all that is outside the group, which leaves only the identity to check.
        let theirs = G::from_bytes(received)
            .into_option()
            .filter(|point| !bool::from(point.is_identity()))
            .ok_or("invalid public key")?;
        let shared = Zeroizing::new(theirs * *self.secret);
        Ok(Zeroizing::new(Sha256::digest(shared.to_bytes()).into()))
    }
}

fn exchange<G: PrimeGroup<Scalar: Zeroize> + Zeroize>(name: &str) -> Result<()> {
    let (alice, bob) = (Party::<G>::new()?, Party::<G>::new()?);
    assert_eq!(alice.agree(&bob.public)?, bob.agree(&alice.public)?);
    let length = alice.public.as_ref().len();
    println!("{name}: both sides derive one key from public keys of {length} bytes");
    Ok(())
}

fn main() -> Result<()> {
    exchange::<jac1271::Point>("jac1271")?;
    exchange::<generic128::Point>("generic128")?;
    exchange::<bk128::Point>("bk128")
}
