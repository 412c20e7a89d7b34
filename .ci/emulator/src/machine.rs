//! Memory, and the record of each place where a secret decided a branch or an address.

use std::collections::BTreeSet;

use crate::word::Word;

pub const MEMORY_BYTES: usize = 4 << 20;

pub struct Machine {
    pub bytes: Vec<u8>,
    /// The secret bits of each byte.
    pub secret: Vec<u8>,
    /// The address of the current instruction.
    pub pc: u64,
    pub leaks: BTreeSet<(u64, &'static str)>,
}

/// An instruction set.
pub trait Cpu {
    /// Runs the instruction at `machine.pc`.
    fn step(&mut self, machine: &mut Machine);

    /// At the entry of a function: its first three arguments.
    fn arguments(&self) -> [u64; 3];

    /// Where the current function returns to.
    fn return_address(&self) -> u64;
}

impl Machine {
    pub fn new(bytes: Vec<u8>, pc: u64) -> Self {
        Self { bytes, secret: vec![0; MEMORY_BYTES], pc, leaks: BTreeSet::new() }
    }

    /// The value of a word that an attacker would learn.
    pub fn observe(&mut self, word: Word, what: &'static str) -> u64 {
        if word.is_secret() {
            self.leaks.insert((self.pc, what));
        }
        word.value
    }

    /// Four bytes of code.
    pub fn fetch(&self) -> u32 {
        eight(&self.bytes, self.pc as usize) as u32
    }

    pub fn load(&mut self, address: Word, length: usize) -> Word {
        let at = self.observe(address, "address") as usize;
        let word = Word { value: eight(&self.bytes, at), secret: eight(&self.secret, at) };
        word.unsigned(8 * length as u32).by(address)
    }

    pub fn store(&mut self, address: Word, length: usize, word: Word) {
        let at = self.observe(address, "address") as usize;
        self.bytes[at..at + length].copy_from_slice(&word.value.to_le_bytes()[..length]);
        self.secret[at..at + length].copy_from_slice(&word.secret.to_le_bytes()[..length]);
    }
}

fn eight(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*bytes[at..].first_chunk().expect("the address is in memory"))
}
