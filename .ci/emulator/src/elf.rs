//! As much of a little-endian ELF executable as it takes to run it.

use crate::machine::MEMORY_BYTES;

pub struct Program {
    pub is_arm: bool,
    /// 32 or 64.
    pub bits: u32,
    pub entry: u64,
    pub memory: Vec<u8>,
}

impl Program {
    pub fn read(file: &[u8]) -> Self {
        assert!(file.starts_with(b"\x7fELF"), "not an ELF file");
        let number = |at: usize, length: usize| {
            file[at..at + length].iter().rfold(0, |high, &byte| high << 8 | usize::from(byte))
        };
        let word = 4 * number(4, 1);
        let [entry, table] = [0, 1].map(|index| number(24 + index * word, word));
        let [stride, count] = [30, 32].map(|at| number(at + 3 * word, 2));
        let mut memory = vec![0; MEMORY_BYTES];
        for header in (0..count).map(|index| table + index * stride) {
            let [offset, address, length] = [1, 2, 4].map(|at| number(header + at * word, word));
            if number(header, 4) == 1 {
                memory[address..][..length].copy_from_slice(&file[offset..][..length]);
            }
        }
        Self {
            is_arm: number(18, 2) == 40,
            bits: 8 * word as u32,
            entry: entry as u64 & !1,
            memory,
        }
    }
}
