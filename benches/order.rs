//! Point counting, on curves without extra structure.
//!
//! `cargo bench --bench order --features parallel -- ROW...` runs the rows named, or else
//! `order32` and `order48`.
//!
//! | Row | Measures |
//! |---|---|
//! | `order32`, `order48`, `order61` | a count over `2^32 − 5`, `2^48 − 59` or `2^61 − 1` |
//! | `residues61`, `residues127` | each residue up to modulo 13; `residues127=17,19` picks others |
//!
//! The time of a count depends on where `χ` lies, so a row is the mean over several seeded curves;
//! `order61=1` takes one. Its ratio is to SageMath's `frobenius_polynomial` over `2^32 − 5`. That is
//! timed in the same run if `GENUS2_SAGE` names a Python that has SageMath. If not, the unit is
//! `GENUS2_SAGE_SECONDS`, or the 48 s that it once took.

use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use genus2::Jacobian;
use genus2::crypto_bigint::U64;
use genus2::field::{Field, Fp127, PrimeField};
use genus2::order::{Control, Counter, Search};

const P32: u64 = (1 << 32) - 5;

/// The name of each count, its prime, its curves, and its target.
const COUNTS: [(&str, u64, usize, f64); 3] = [
    ("order32", P32, 16, 0.01),
    ("order48", (1 << 48) - 59, 4, 0.5),
    ("order61", (1 << 61) - 1, 2, 8.0),
];

fn word(p: u64) -> PrimeField<{ U64::LIMBS }> {
    PrimeField::new(U64::from_u64(p)).unwrap()
}

fn curves<F: Field<Element: Send + Sync> + Send + Sync>(
    field: F,
) -> impl Iterator<Item = Jacobian<F>> {
    let search = Search::new(field, b"bench");
    (0..).filter_map(move |index| search.curve(index)).map(Jacobian::from)
}

/// The processor time of this process so far, where Linux tells it.
fn processor_seconds() -> Option<f64> {
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.rsplit(") ").next()?.split(' ').skip(11).take(2);
    ticks.map(|ticks| Some(ticks.parse::<f64>().ok()? / 100.0)).sum()
}

fn peak_memory() -> Option<String> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().into())
}

/// Prints how long `work` takes, and returns the seconds on the clock.
fn time(label: &str, work: impl FnOnce()) -> f64 {
    let (start, before) = (Instant::now(), processor_seconds());
    work();
    let seconds = start.elapsed().as_secs_f64();
    let processor =
        processor_seconds().zip(before).map_or(f64::NAN, |(after, before)| after - before);
    println!("{label}: {seconds:.3} s, processor {processor:.2} s");
    seconds
}

/// The seconds that SageMath takes for the first curve over `2^32 − 5`.
fn unit() -> f64 {
    let Ok(python) = env::var("GENUS2_SAGE") else {
        return env::var("GENUS2_SAGE_SECONDS").map_or(48.0, |seconds| seconds.parse().unwrap());
    };
    let jacobian = curves(word(P32)).next().unwrap();
    let value = |c| u64::from(jacobian.field().coordinate(c, 0));
    let f: Vec<_> = jacobian.equation().f().iter().map(value).collect();
    let program = format!(
        "try: from sage.all import *\n\
         except ImportError: from passagemath_schemes import *\n\
         import time\n\
         curve = HyperellipticCurve(GF({P32})['x']({f:?}))\n\
         start = time.perf_counter()\n\
         order = curve.frobenius_polynomial()(1)\n\
         print(time.perf_counter() - start, order)"
    );
    let output = Command::new(python).args(["-c", &program]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let Some((seconds, order)) = text.trim().split_once(' ') else {
        panic!("SageMath failed: {}", String::from_utf8_lossy(&output.stderr));
    };
    assert_eq!(order, Counter::new(&jacobian).frobenius().unwrap().order().to_string());
    println!("SageMath: {seconds} s");
    seconds.parse().unwrap()
}

/// The mean time of a count.
fn count(name: &str, p: u64, number: usize) -> f64 {
    let one = |jacobian| {
        let counter = Counter::new(&jacobian);
        let label =
            format!("{name}, moduli {:?}, estimate {:.2} s", counter.moduli(), counter.estimate());
        time(&label, || drop(counter.frobenius().unwrap()))
    };
    curves(word(p)).take(number).map(one).sum::<f64>() / number as f64
}

fn residues(name: &str, counter: Counter<'_>, moduli: Option<&str>) {
    let counter = counter.with_control(Control::default().with_time_limit(f64::INFINITY));
    for n in moduli.unwrap_or("2,4,8,16,32,3,9,5,7,11,13").split(',') {
        time(&format!("{name}, modulo {n}"), || _ = counter.residue(n.parse().unwrap()).unwrap());
    }
}

fn main() {
    let mut rows: Vec<_> =
        env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if rows.is_empty() {
        rows = vec!["order32".into(), "order48".into()];
    }
    let mut sage = None;
    for row in &rows {
        let (name, option) = row.split_once('=').map_or((&row[..], None), |(a, b)| (a, Some(b)));
        match (name, COUNTS.into_iter().find(|count| count.0 == name)) {
            ("residues61", _) => {
                residues(name, Counter::new(&curves(word((1 << 61) - 1)).next().unwrap()), option)
            }
            ("residues127", _) => {
                residues(name, Counter::new(&curves(Fp127).next().unwrap()), option)
            }
            (_, Some((_, p, number, target))) => {
                let seconds =
                    count(name, p, option.map_or(number, |number| number.parse().unwrap()));
                println!(
                    "mean {seconds:.3} s, target {target}, peak memory {}",
                    peak_memory().unwrap_or_default()
                );
                println!("ratio {name} {:.4}", seconds / *sage.get_or_insert_with(unit));
            }
            _ => panic!("there is no row {name}"),
        }
    }
}
