//! Does for RISC-V and the Cortex-M0 what Memcheck does for x86-64: runs a program, follows each bit
//! that depends on a secret, and reports the branches, addresses and divisions that one reaches.
//! So its verdict holds for all secrets. `.ci/codegen` runs it on the program in `.ci/guest`.
//!
//! It prints each check's verdict and result, and fails if any check fails.

mod elf;
mod machine;
mod riscv;
mod thumb;
mod word;

use std::hash::{DefaultHasher, Hasher};
use std::process::ExitCode;

use machine::{Cpu, MEMORY_BYTES, Machine};

/// The guest is linked to find `genus2_taint_request(code, start, length)` here.
const REQUEST: u64 = 0x100;

// Memcheck's requests, as `genus2::leak::memcheck` makes them, and the guest's own.
const CONCEAL: u64 = 0x4d43_0001;
const REVEAL: u64 = 0x4d43_0002;
const BEGIN: u64 = 1;
const RESULT: u64 = 2;
const END: u64 = 3;
const EXIT: u64 = 4;

/// No check runs nearly this many instructions.
const MOST_STEPS: u64 = 1 << 32;

/// A check in progress.
#[derive(Default)]
struct Check {
    name: String,
    results: DefaultHasher,
    secret_bits: u32,
}

impl Check {
    /// Prints the verdict, and returns whether it is the right one.
    fn judge(self, machine: &mut Machine) -> bool {
        let leaks = std::mem::take(&mut machine.leaks);
        let (name, is_control) = (&self.name, self.name.starts_with("control"));
        match (is_control, leaks.is_empty()) {
            (true, false) => println!("caught  {name}"),
            (true, true) => println!("FAILED  {name}: this leaks, and it was missed"),
            (false, true) if self.secret_bits == 0 => {
                println!("FAILED  {name}: no secret bit reached the result");
                return false;
            }
            (false, true) => println!("ok      {name} (result {:016x})", self.results.finish()),
            (false, false) => {
                let places = leaks.iter().map(|(pc, what)| format!("{what} at {pc:#x}"));
                let places = places.collect::<Vec<_>>().join(", ");
                println!("FAILED  {name}: {} leaks: {places}", leaks.len());
            }
        }
        is_control != leaks.is_empty()
    }
}

fn run(mut cpu: impl Cpu, mut machine: Machine) -> bool {
    let (mut check, mut passed) = (Check::default(), true);
    loop {
        let reached = (0..MOST_STEPS).any(|_| {
            cpu.step(&mut machine);
            machine.pc == REQUEST
        });
        assert!(reached, "{} does not end", check.name);
        let [code, start, length] = cpu.arguments();
        let range = start as usize..(start + length) as usize;
        match code {
            CONCEAL => machine.secret[range].fill(0xff),
            REVEAL => machine.secret[range].fill(0),
            BEGIN => check.name = String::from_utf8_lossy(&machine.bytes[range]).into(),
            RESULT => {
                check.results.write(&machine.bytes[range.clone()]);
                check.secret_bits +=
                    machine.secret[range].iter().map(|b| b.count_ones()).sum::<u32>();
            }
            END => passed &= std::mem::take(&mut check).judge(&mut machine),
            EXIT => return passed && machine.leaks.is_empty(),
            _ => panic!("{} panicked", check.name),
        }
        machine.pc = cpu.return_address();
    }
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1).expect("usage: genus2-emulator PROGRAM");
    let program = elf::Program::read(&std::fs::read(path).expect("the program is readable"));
    let (machine, stack) = (Machine::new(program.memory, program.entry), MEMORY_BYTES as u64 - 64);
    let passed = match program.is_arm {
        true => run(thumb::Thumb::new(stack), machine),
        false => run(riscv::RiscV::new(program.bits, stack), machine),
    };
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
