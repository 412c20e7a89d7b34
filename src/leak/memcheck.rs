//! Requests to Valgrind's Memcheck. This module exists only under `--cfg genus2_taint`.
//!
//! Memcheck follows undefined bits through a program, and reports each branch and address that
//! depends on one. Calling a secret undefined turns that into a test of constant time.
//! Outside Valgrind the requests do nothing. On a target without an operating system they go to
//! the emulator of `.ci/codegen`, which follows secrets in the same way.
#![allow(unsafe_code)]

#[cfg(not(any(target_arch = "x86_64", target_os = "none")))]
compile_error!("the taint check runs only on x86-64, and in its own emulator");

// The request numbers of `valgrind.h` and `memcheck.h`.
const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const MAKE_MEM_DEFINED: usize = 0x4d43_0002;
const GET_VBITS: usize = 0x4d43_0008;

/// The emulator knows the two requests that mark memory, and answers nothing.
#[cfg(not(target_arch = "x86_64"))]
fn request(code: usize, [start, length, _]: [usize; 3]) -> usize {
    unsafe extern "C" {
        safe fn genus2_taint_request(code: usize, start: usize, length: usize);
    }
    genus2_taint_request(code, start, length);
    0
}

/// Valgrind's answer, or zero without Valgrind.
#[cfg(target_arch = "x86_64")]
fn request(code: usize, [a, b, c]: [usize; 3]) -> usize {
    let block = [code, a, b, c, 0, 0];
    let mut answer = 0;
    // SAFETY: to a CPU this changes only the flags, as the rotations add up to two full turns.
    // Valgrind takes it for a request and reads `block`. Of the requests above only `GET_VBITS`
    // writes to memory, and its one caller lends the byte that it writes.
    unsafe {
        core::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") block.as_ptr(),
            inout("rdx") answer,
            options(nostack),
        );
    }
    answer
}

fn mark<T>(code: usize, mut value: T) -> T {
    request(code, [(&raw mut value).expose_provenance(), size_of::<T>(), 0]);
    value
}

/// Whether the program runs under Valgrind.
pub fn is_running() -> bool {
    request(RUNNING_ON_VALGRIND, [0; 3]) != 0
}

/// How many reports Memcheck has made, repeats included.
pub fn reports() -> usize {
    request(COUNT_ERRORS, [0; 3])
}

/// The same value, with every bit secret. It should hold no pointer and no length.
pub fn conceal<T>(value: T) -> T {
    mark(MAKE_MEM_UNDEFINED, value)
}

/// The same value, with every bit public.
pub fn reveal<T>(value: T) -> T {
    mark(MAKE_MEM_DEFINED, value)
}

/// How many bits of a value are secret, or are padding.
pub fn secret_bits<T>(value: &T) -> u32 {
    let start = core::ptr::from_ref(value).expose_provenance();
    let bits_at = |address| {
        let mut undefined = 0u8;
        request(GET_VBITS, [address, (&raw mut undefined).expose_provenance(), 1]);
        undefined.count_ones()
    };
    (start..start + size_of::<T>()).map(bits_at).sum()
}
