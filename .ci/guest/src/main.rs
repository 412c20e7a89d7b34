//! A program without an operating system that works on secrets, for `.ci/emulator` to watch.
#![no_std]
#![no_main]

mod checks;

use core::hint::black_box;

use genus2::leak::memcheck::conceal;

/// What the emulator is asked, with a range of memory.
#[derive(Clone, Copy)]
enum Request {
    /// A check with this name starts.
    Begin = 1,
    /// These bytes are a result. They are the same on every target.
    Result = 2,
    End = 3,
    Exit = 4,
    Panic = 5,
}

unsafe extern "C" {
    safe fn genus2_taint_request(code: usize, start: usize, length: usize);
}

fn request(request: Request, bytes: &[u8]) {
    genus2_taint_request(request as usize, bytes.as_ptr().expose_provenance(), bytes.len());
}

fn result(bytes: impl AsRef<[u8]>) {
    request(Request::Result, bytes.as_ref());
}

/// Runs `body` on 64 secret bytes. It must hand something that depends on them to [`result`].
#[inline(never)]
fn check(name: &str, body: &dyn Fn(&[u8; 64])) {
    request(Request::Begin, name.as_bytes());
    body(&conceal(core::array::from_fn(|i| (i * i * 37 + i + 11) as u8)));
    request(Request::End, &[]);
}

fn controls() {
    check("control: a branch", &|secret| {
        if secret[0] & 4 == 0 {
            result([1]);
        }
    });
    check("control: an index", &|secret| result([black_box(&[7; 256])[usize::from(secret[0])]]));
    check("control: a division", &|secret| result((!0 / (u32::from(secret[0]) + 1)).to_le_bytes()));
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    controls();
    checks::run();
    request(Request::Exit, &[]);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        request(Request::Panic, &[]);
    }
}
