//! RV32IM and RV64IM. Registers hold their value extended with its sign to 64 bits.

use crate::machine::{Cpu, Machine};
use crate::word::Word;

pub struct RiscV {
    bits: u32,
    registers: [Word; 32],
}

impl RiscV {
    pub fn new(bits: u32, stack: u64) -> Self {
        let mut registers = [Word::default(); 32];
        registers[2] = Word::public(stack);
        Self { bits, registers }
    }
}

fn less(a: Word, b: Word, signed: bool) -> Word {
    let less = if signed { (a.value as i64) < b.value as i64 } else { a.value < b.value };
    Word::mixed(less.into(), a, b).unsigned(1)
}

/// The base operations, on `bits` bits. `other` picks subtraction and the signed shift.
fn operate(function: u32, other: bool, a: Word, b: Word, bits: u32) -> Word {
    let amount = b & Word::public((bits - 1).into());
    match function {
        0 if other => a - b,
        0 => a + b,
        1 => (a << amount.value as u32).by(amount),
        2 | 3 => less(a, b, function == 2),
        4 => a ^ b,
        5 if other => a.signed(bits).shift_signed(amount.value as u32).by(amount),
        5 => (a.unsigned(bits) >> amount.value as u32).by(amount),
        6 => a | b,
        _ => a & b,
    }
}

/// The M extension, on `bits` bits.
fn multiply(machine: &mut Machine, function: u32, a: Word, b: Word, bits: u32) -> Word {
    let wide = |word: Word, signed: bool| match signed {
        true => i128::from(word.signed(bits).value as i64),
        false => i128::from(word.unsigned(bits).value),
    };
    let value = match function {
        0 => return a * b,
        1..=3 => wide(a, function < 3).wrapping_mul(wide(b, function == 1)) >> bits,
        _ => {
            machine.observe(Word::mixed(0, a, b), "division");
            let (a, b) = (wide(a, function & 1 == 0), wide(b, function & 1 == 0));
            if function < 6 {
                a.checked_div(b).unwrap_or(-1)
            } else {
                a.checked_rem(b).unwrap_or(a)
            }
        }
    };
    Word::mixed(value as u64, a, b)
}

impl Cpu for RiscV {
    fn step(&mut self, machine: &mut Machine) {
        let code = machine.fetch();
        let field = |low: u32, length: u32| code >> low & ((1 << length) - 1);
        let signed = |value: u32, bits| Word::public(value.into()).signed(bits);
        let [a, b] = [15, 20].map(|low| self.registers[field(low, 5) as usize]);
        let (opcode, function, immediate) = (field(0, 7), field(12, 3), signed(field(20, 12), 12));
        let (pc, upper) = (Word::public(machine.pc), signed(code & !0xfff, 32));
        let following = pc + Word::public(4);
        // Bit 3 marks the operations of RV64 on 32 bits.
        let bits = if opcode & 0x5f == 0x1b { 32 } else { self.bits };

        let mut next = following;
        let result = match opcode {
            0x37 => Some(upper),
            0x17 => Some(pc + upper),
            0x6f => {
                let low = field(21, 10) << 1 | field(20, 1) << 11 | field(12, 8) << 12;
                next = pc + signed(low | field(31, 1) << 20, 21);
                Some(following)
            }
            0x67 => {
                next = (a + immediate) & Word::public(!1);
                Some(following)
            }
            0x63 => {
                let holds = if function < 4 { (a ^ b).is_zero() } else { less(a, b, function < 6) };
                if machine.observe(holds, "branch") != u64::from(function & 1) {
                    let low = field(8, 4) << 1 | field(25, 6) << 5 | field(7, 1) << 11;
                    next = pc + signed(low | field(31, 1) << 12, 13);
                }
                None
            }
            0x03 => {
                let word = machine.load(a + immediate, 1 << (function & 3));
                Some(if function < 4 { word.signed(8 << function) } else { word })
            }
            0x23 => {
                machine.store(a + signed(field(7, 5) | field(25, 7) << 5, 12), 1 << function, b);
                None
            }
            0x13 | 0x1b => {
                Some(operate(function, function == 5 && field(30, 1) == 1, a, immediate, bits))
            }
            0x33 | 0x3b if field(25, 7) == 1 => Some(multiply(machine, function, a, b, bits)),
            0x33 | 0x3b => Some(operate(function, field(30, 1) == 1, a, b, bits)),
            0x0f => None, // A fence.
            _ => panic!("no such instruction: {code:#x} at {:#x}", machine.pc),
        };
        if let (Some(result), target @ 1..) = (result, field(7, 5) as usize) {
            self.registers[target] = result.signed(bits);
        }
        machine.pc = machine.observe(next, "jump");
    }

    fn arguments(&self) -> [u64; 3] {
        [10, 11, 12].map(|index| self.registers[index].value)
    }

    fn return_address(&self) -> u64 {
        self.registers[1].value
    }
}
