//! `genus2 timing`. How long a call takes is no business of a test, so a verdict is never asserted.

use std::fs;

use genus2::kummer::Backend;
use serde_json::Value;

use crate::run::{Run, genus2, scratch};

fn timing(arguments: &str) -> Run {
    genus2(&["timing"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>())
}

/// The report of a short run, whose verdict and exit status must follow from its `t`.
fn measured(arguments: &str) -> Value {
    let run = timing(&format!("{arguments} --samples 100 --json"));
    let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"));
    let leaks = report["t"].as_f64().unwrap().abs() >= 4.5;
    assert_eq!(report["verdict"], if leaks { "leak" } else { "no leak found" });
    assert_eq!(run.status, Some((leaks != (report["op"] == "control")).into()));
    let samples = |class: usize| report["classes"][class]["samples"].as_u64().unwrap();
    assert_eq!((report["samples"].as_u64(), samples(0) + samples(1)), (Some(100), 100));
    report
}

#[test]
fn every_operation_runs_on_every_back_end() {
    for backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
        for op in ["mul", "mul-base", "mul-batch", "sum", "table", "dh", "chain"] {
            let report = measured(&format!("--curve jac1271 --op {op} --backend {backend}"));
            assert_eq!([&report["op"], &report["backend"]], [op, backend.name()]);
        }
    }
    assert_eq!(measured("--curve jac1271")["backend"], Backend::detect().name());
    assert_eq!(measured("--curve jac1271 --op control")["backend"], "portable");
    assert_eq!(measured("--curve generic128 --op mul-base")["backend"], "portable");
    assert_eq!(measured("--curve bk128 --op hash")["backend"], Backend::detect().name());
    for op in ["batch-invert", "batch-encode"] {
        assert_eq!(measured(&format!("--curve jac1271 --op {op}"))["backend"], "portable");
    }
    if Backend::Ifma.is_available() {
        assert_eq!(measured("--curve bk128 --op table --backend ifma")["backend"], "ifma");
    }
}

#[test]
fn every_pair_of_classes_runs_on_any_curve() {
    let curves = [
        "--curve bk128",
        "--prime 1009 --curve x^5-x --op ladder",
        "--prime 11 --modulus i^2+1 --curve x^5+i*x+1",
        // No affine point: f is 2 at 0, 1 and 2.
        "--prime 3 --curve x^5+2*x+2",
        // Sextics without a root.
        "--prime 163 --curve x^6+x^2+1",
        "--prime 163 --curve x^6+x^2+1 --op ladder",
    ];
    for curve in curves {
        for (classes, first) in
            [("scalar", "fixed scalar"), ("weight", "low weight"), ("base", "degenerate bases")]
        {
            let report = measured(&format!("{curve} --classes {classes}"));
            assert_eq!(report["classes"][0]["name"], first);
        }
    }
}

#[test]
fn too_few_samples_are_no_pass() {
    let run = timing("--curve jac1271 --samples 1");
    assert_eq!(run.status, Some(1));
    assert!(run.stdout.ends_with("samples = 1\nt = 0.00\n# Too few samples to tell.\n"), "{run:?}");
}

#[test]
fn the_chart_shows_both_classes() {
    let path = scratch("timing").join("chart.svg");
    for samples in ["1", "200"] {
        let path = path.to_str().unwrap();
        genus2(&["timing", "--curve", "jac1271", "--samples", samples, "--svg", path]);
        let chart = fs::read_to_string(path).unwrap();
        assert!(chart.starts_with("<svg ") && chart.ends_with("</svg>\n"));
        for words in ["fixed scalar", "random scalars", &format!(">{samples} samples")] {
            assert!(chart.contains(words), "{words}");
        }
        assert!(!chart.contains("NaN"));
    }
}

#[test]
fn what_does_not_go_together_is_refused() {
    timing("--curve bk128 --op dh").refused(&["--op", "jac1271"]);
    timing("--prime 7 --curve x^5+1 --op mul-base").refused(&["--op", "named curve"]);
    timing("--curve jac1271 --op dh --classes base").refused(&["--classes", "public"]);
    timing("--curve generic128 --backend avx2").refused(&["--backend", "no avx2 code"]);
    timing("--curve jac1271 --backend neon").refused(&["--backend"]);
    timing("--curve jac1271 --samples 0").refused(&["--samples"]);
    timing("--curve jac1271 --svg no/such/chart.svg").refused(&["--svg", "no/such"]);
    timing("--curve jac1271 --svg -").refused(&["--svg", "standard output"]);
}
