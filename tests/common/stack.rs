//! How deep an operation goes on the stack, and what it leaves there.
//!
//! The stack is painted, an operation runs, and the paint is read back through `/proc/self/mem`.

use std::fs::File;
use std::hint::black_box;
use std::os::unix::fs::FileExt;

const PAINT: u64 = 0xa5a5_a5a5_a5a5_a5a5;
const WORDS: usize = 64 << 10;

/// Paints the stack below the caller, and returns the lowest address.
#[inline(never)]
fn paint() -> u64 {
    black_box(&[black_box(PAINT); WORDS]).as_ptr() as u64
}

/// Runs `operation` on fresh paint, so deep that the caller's next calls do not reach it.
#[inline(never)]
fn run_deep<S, T>(operation: fn(&S) -> T, secret: &S) -> u64 {
    let padding = [black_box(0u8); 4096];
    black_box(&padding);
    let bottom = paint();
    black_box(&black_box(operation)(secret));
    black_box(&padding);
    bottom
}

/// The stack after an operation, from the deepest word up.
fn image<S, T>(operation: fn(&S) -> T, secret: &S) -> Vec<u64> {
    let (memory, mut bytes) = (File::open("/proc/self/mem").unwrap(), vec![0; 8 * WORDS]);
    memory.read_exact_at(&mut bytes, run_deep(operation, secret)).unwrap();
    bytes.as_chunks().0.iter().map(|word| u64::from_ne_bytes(*word)).collect()
}

/// The bytes of stack that an operation uses, and those that it leaves dependent on the secret.
pub fn measure<S: Clone, T>(operation: fn(&S) -> T, [a, b]: [S; 2]) -> (usize, usize) {
    // The first run detects the CPU and binds symbols. The order tells a secret from a counter.
    let mut images = Vec::new();
    for secret in [&a, &a, &b, &b, &a] {
        images.push(image(operation, &secret.clone()));
    }
    let [_, a, b, b_again, a_again] = &images[..] else { unreachable!() };
    let untouched = a.iter().take_while(|&&word| word == PAINT).count();
    assert!(untouched > 0, "the paint is too shallow");
    let is_secret = |&i: &usize| a[i] != b[i] && a[i] == a_again[i] && b[i] == b_again[i];
    (8 * (WORDS - untouched), 8 * (0..WORDS).filter(is_secret).count())
}

/// Prints the depth, and checks that no secret is left.
#[track_caller]
pub fn wiped<S: Clone, T>(name: &str, secrets: [S; 2], operation: fn(&S) -> T) -> usize {
    let (depth, left) = measure(operation, secrets);
    println!("stack {name}: {depth} bytes");
    assert_eq!(left, 0, "{name} leaves bytes that depend on its secret");
    depth
}
