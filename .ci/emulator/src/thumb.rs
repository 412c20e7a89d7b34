//! Armv6-M, the Thumb instructions of the Cortex-M0. Registers hold 32 bits, extended with zeros.

use crate::machine::{Cpu, Machine};
use crate::word::Word;

const SP: usize = 13;
const LR: usize = 14;
const PC: usize = 15;

const ZERO: Word = Word { value: 0, secret: 0 };
const ONE: Word = Word { value: 1, secret: 0 };

#[derive(Default)]
pub struct Thumb {
    registers: [Word; 16],
    negative: Word,
    zero: Word,
    carry: Word,
    overflow: Word,
    /// The address of the next instruction.
    next: Word,
}

/// An instruction.
#[derive(Clone, Copy)]
struct Code(u32);

impl Code {
    fn field(self, low: u32, length: u32) -> u32 {
        self.0 >> low & ((1 << length) - 1)
    }

    /// The number of a low register.
    fn register(self, low: u32) -> usize {
        self.field(low, 3) as usize
    }

    fn immediate(self, low: u32, length: u32) -> Word {
        Word::public(self.field(low, length).into())
    }
}

impl Thumb {
    pub fn new(stack: u64) -> Self {
        let mut this = Self::default();
        this.registers[SP] = Word::public(stack);
        this
    }

    fn set(&mut self, index: usize, word: Word) {
        match index {
            PC => self.next = word & !ONE,
            _ => self.registers[index] = word.unsigned(32),
        }
    }

    /// Sets the negative and zero flags.
    fn test(&mut self, word: Word) -> Word {
        (self.negative, self.zero) = (word.bit(31), word.unsigned(32).is_zero());
        word
    }

    /// Sets all four flags.
    fn add(&mut self, a: Word, b: Word, carry: Word) -> Word {
        let sum = a + b.unsigned(32) + carry;
        (self.carry, self.overflow) = (sum.bit(32), ((a ^ sum) & (b ^ sum)).bit(31));
        self.test(sum)
    }

    /// Left, right, right with the sign, or a rotation.
    fn shift(&mut self, kind: u32, a: Word, amount: Word) -> Word {
        let n = amount.value as u32;
        let (result, carry) = match kind {
            _ if n == 0 => (a, self.carry),
            0 => (a << n, (a << n).bit(32)),
            1 => (a >> n, a.bit(n - 1)),
            2 => (a.signed(32).shift_signed(n), a.signed(32).shift_signed(n - 1).bit(0)),
            _ => ((a | a << 32) >> (n % 32), a.bit((n - 1) % 32)),
        };
        self.carry = carry.by(amount).unsigned(1);
        self.test(result.by(amount))
    }

    fn condition(&self, number: u32) -> Word {
        let signed_at_least = !(self.negative ^ self.overflow);
        let holds = match number / 2 {
            0 => self.zero,
            1 => self.carry,
            2 => self.negative,
            3 => self.overflow,
            4 => self.carry & !self.zero,
            5 => signed_at_least,
            _ => signed_at_least & !self.zero,
        };
        (holds ^ Word::public(number.into())).unsigned(1)
    }

    /// The sixteen operations on two low registers.
    fn operate(&mut self, code: Code) {
        let (a, b) = (self.registers[code.register(0)], self.registers[code.register(3)]);
        let operation = code.field(6, 4);
        let result = match operation {
            0 | 8 => self.test(a & b),
            1 => self.test(a ^ b),
            2..=4 => self.shift(operation - 2, a, b.unsigned(8)),
            5 => self.add(a, b, self.carry),
            6 => self.add(a, !b, self.carry),
            7 => self.shift(3, a, b.unsigned(8)),
            9 => self.add(ZERO, !b, ONE),
            10 => self.add(a, !b, ONE),
            11 => self.add(a, b, ZERO),
            12 => self.test(a | b),
            13 => self.test(a * b),
            14 => self.test(a & !b),
            _ => self.test(!b),
        };
        if !matches!(operation, 8 | 10 | 11) {
            self.set(code.register(0), result);
        }
    }

    /// The operations on any two registers.
    fn operate_high(&mut self, code: Code) {
        let target = code.register(0) | (code.field(7, 1) as usize) << 3;
        let (a, b) = (self.registers[target], self.registers[code.field(3, 4) as usize]);
        match code.field(8, 2) {
            0 => self.set(target, a + b),
            1 => drop(self.add(a, !b, ONE)),
            2 => self.set(target, b),
            _ => {
                if code.field(7, 1) == 1 {
                    self.set(LR, self.next | ONE);
                }
                self.set(PC, b);
            }
        }
    }

    fn transfer(&mut self, machine: &mut Machine, load: bool, index: usize, at: Word, size: usize) {
        if load {
            self.set(index, machine.load(at.unsigned(32), size));
        } else {
            machine.store(at.unsigned(32), size, self.registers[index]);
        }
    }

    /// Moves the registers of a list, and returns the address after them.
    fn transfer_all(&mut self, machine: &mut Machine, load: bool, list: u32, start: Word) -> Word {
        (0..16).filter(|index| list >> index & 1 == 1).fold(start, |at, index| {
            self.transfer(machine, load, index, at, 4);
            at + Word::public(4)
        })
    }

    /// The stack, extensions and byte swaps.
    fn miscellaneous(&mut self, machine: &mut Machine, code: Code) {
        let (stack, source) = (self.registers[SP], self.registers[code.register(3)]);
        let swap = |half: Word| half.unsigned(8) << 8 | (half >> 8).unsigned(8);
        match (code.field(8, 4), code.field(6, 2)) {
            (0, 0 | 1) => self.set(SP, stack + (code.immediate(0, 7) << 2)),
            (0, _) => self.set(SP, stack - (code.immediate(0, 7) << 2)),
            (2, kind @ (0 | 1)) => self.set(code.register(0), source.signed(16 >> kind)),
            (2, kind) => self.set(code.register(0), source.unsigned(64 >> kind)),
            (4 | 5, _) => {
                let list = code.field(0, 8) | code.field(8, 1) << LR;
                self.set(SP, stack - Word::public(4 * u64::from(list.count_ones())));
                self.transfer_all(machine, false, list, self.registers[SP]);
            }
            (10, 0) => self.set(code.register(0), swap(source) << 16 | swap(source >> 16)),
            (10, 1) => self.set(code.register(0), swap(source) | swap(source >> 16) << 16),
            (10, 3) => self.set(code.register(0), swap(source).signed(16)),
            (12 | 13, _) => {
                let list = code.field(0, 8) | code.field(8, 1) << PC;
                self.registers[SP] = self.transfer_all(machine, true, list, stack);
            }
            _ => panic!("no such instruction: {:#x} at {:#x}", code.0, machine.pc),
        }
    }
}

impl Cpu for Thumb {
    fn step(&mut self, machine: &mut Machine) {
        let code = Code(machine.fetch());
        let pc = Word::public(machine.pc + 4);
        (self.registers[PC], self.next) = (pc, Word::public(machine.pc + 2));
        let (low, high, byte) = (code.register(0), code.register(8), code.immediate(0, 8));
        let [base, index, operand] = [3, 6, 8].map(|at| self.registers[code.register(at)]);
        let (group, loads) = (code.field(11, 5), code.field(11, 1) == 1);
        let literal = (pc & Word::public(!3)) + (byte << 2);
        match group {
            0..=2 => {
                let amount = if group > 0 && code.field(6, 5) == 0 { 32 } else { code.field(6, 5) };
                let result = self.shift(group, base, Word::public(amount.into()));
                self.set(low, result);
            }
            3 => {
                let b = if code.field(10, 1) == 1 { code.immediate(6, 3) } else { index };
                let subtracts = code.immediate(9, 1);
                let result = self.add(base, b ^ (ZERO - subtracts), subtracts);
                self.set(low, result);
            }
            4 => self.registers[high] = self.test(byte),
            5 => drop(self.add(operand, !byte, ONE)),
            6 => self.registers[high] = self.add(operand, byte, ZERO).unsigned(32),
            7 => self.registers[high] = self.add(operand, !byte, ONE).unsigned(32),
            8 if code.field(10, 1) == 0 => self.operate(code),
            8 => self.operate_high(code),
            9 => self.transfer(machine, true, high, literal, 4),
            10 | 11 => {
                let kind = code.register(9);
                let size = [4, 2, 1, 1, 4, 2, 1, 2][kind];
                self.transfer(machine, kind >= 3, low, base + index, size);
                if kind % 4 == 3 {
                    self.set(low, self.registers[low].signed(8 * size as u32));
                }
            }
            12..=17 => {
                let scale = [2, 0, 1][group as usize / 2 - 6];
                let at = base + (code.immediate(6, 5) << scale);
                self.transfer(machine, loads, low, at, 1 << scale);
            }
            18 | 19 => self.transfer(machine, loads, high, self.registers[SP] + (byte << 2), 4),
            20 => self.set(high, literal),
            21 => self.set(high, self.registers[SP] + (byte << 2)),
            22 | 23 => self.miscellaneous(machine, code),
            24 | 25 => {
                let end = self.transfer_all(machine, loads, code.field(0, 8), operand);
                if !(loads && code.field(high as u32, 1) == 1) {
                    self.set(high, end);
                }
            }
            26 | 27 if code.field(8, 4) < 14 => {
                if machine.observe(self.condition(code.field(8, 4)), "branch") == 1 {
                    self.next = pc + (byte.signed(8) << 1);
                }
            }
            28 => self.next = pc + (code.immediate(0, 11).signed(11) << 1),
            // A call within 4 MB, or a memory barrier.
            30 if code.field(27, 5) == 31 => {
                self.set(LR, pc | ONE);
                self.next =
                    pc + (code.immediate(0, 11).signed(11) << 12 | code.immediate(16, 11) << 1);
            }
            30 if code.field(0, 16) == 0xf3bf => self.next = pc,
            _ => panic!("no such instruction: {:#x} at {:#x}", code.0, machine.pc),
        }
        machine.pc = machine.observe(self.next.unsigned(32), "jump");
    }

    fn arguments(&self) -> [u64; 3] {
        [0, 1, 2].map(|index| self.registers[index].value)
    }

    fn return_address(&self) -> u64 {
        self.registers[LR].value & !1
    }
}
