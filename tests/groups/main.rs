//! The named groups, through their public interface.

#[path = "../common/mod.rs"]
mod common;

use genus2::kummer::Backend;

/// Makes a test for each group out of each of these generic functions.
macro_rules! for_each_group {
    ($($check:ident),* $(,)?) => {$(
        mod $check {
            #[test]
            fn jac1271() {
                super::$check::<genus2::groups::Jac1271>();
            }

            #[test]
            fn generic128() {
                super::$check::<genus2::groups::Generic128>();
            }

            #[test]
            fn bk128() {
                super::$check::<genus2::groups::Bk128>();
            }
        }
    )*};
}

mod conformance;
mod conveniences;
mod encodings;
#[cfg(feature = "vectors")]
mod known_answers;
mod points;
mod scalars;
mod secret_sharing;
#[cfg(feature = "serde")]
mod serde;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod stack;

/// The back ends that this CPU can run. The others are named on standard error.
fn backends() -> Vec<Backend> {
    let (available, missing): (Vec<Backend>, _) =
        Backend::ALL.iter().partition(|backend| backend.is_available());
    for backend in missing {
        eprintln!("skipped: this CPU cannot run the {backend} back end");
    }
    available
}

/// An encoding of any type, from exactly its bytes.
fn array<B: Default + AsMut<[u8]>>(bytes: &[u8]) -> B {
    let mut array = B::default();
    array.as_mut().copy_from_slice(bytes);
    array
}
