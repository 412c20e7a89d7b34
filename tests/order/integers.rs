//! `Integer` against the built-in integers.

use genus2::order::Integer;
use rand_core::Rng;

use crate::common::rng;

#[test]
fn arithmetic_matches_i128() {
    let mut rng = rng(8);
    let mut draw = |bits: u32| {
        let wide = i128::from(rng.next_u64() as i64) << 64 | i128::from(rng.next_u64());
        wide >> (128 - bits + rng.next_u32() % bits)
    };
    for _ in 0..2000 {
        let (a, b) = (draw(126), draw(126));
        let [x, y] = [a, b].map(Integer::from);
        assert_eq!(
            [&x + &y, &x - &y, -&x, x.abs()],
            [a + b, a - b, -a, a.abs()].map(Integer::from)
        );
        assert_eq!((x.cmp(&y), x.to_u64()), (a.cmp(&b), u64::try_from(a).ok()));
        assert_eq!((x.to_string(), a.to_string().parse()), (a.to_string(), Ok(x.clone())));
        assert_eq!(Integer::from_le_bytes(&x.to_le_bytes()), x.abs());
        if b != 0 {
            let floor = (a * b.signum()).div_euclid(b.abs());
            assert_eq!([&x / &y, &x % &y], [floor, a - floor * b].map(Integer::from));
            assert_eq!(&x * &y / &y, x);
        }
    }
}

#[test]
fn malformed_text_is_refused() {
    for text in ["", "-", "0x", "1_0", "1e3", "--1", " 1", "0x-1"] {
        assert!(text.parse::<Integer>().is_err(), "{text}");
    }
}
