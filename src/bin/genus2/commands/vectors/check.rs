//! `genus2 vectors check`: finds the files, and adds up what the library says of each.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use genus2::kummer::Backend;
use genus2::vectors::{Failure, File, Program, Summary};
use serde_json::{Value, json};

use crate::error::{Error, Place, Result};
use crate::input;
use crate::output::{self, Report, Status};

/// Check vector files against this library, or against your program
///
/// Each case runs on the generic path. On a named curve it also runs on the tuned path, with
/// every back end that the CPU has. The exit status is 1 after a wrong answer, and 2 if anything
/// could not be checked: an unknown operation, an empty file or an empty folder.
///
/// With --with, your program reads each case as a line of JSON, with its "field" and "curve" and
/// without its "result". It prints a line {"result": ...}, or {"skip": true} for an operation that
/// it lacks. A program that hangs, dies or prints anything else fails the case.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  genus2 vectors check vectors/group/jac1271.json vectors/kummer")]
pub struct Args {
    /// Files, folders to search for *.json, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Check this shell command instead of the library
    #[arg(long, value_name = "COMMAND")]
    with: Option<String>,

    /// How long the command may take over one case
    #[arg(long, value_name = "SECONDS", default_value = "20", requires = "with", value_parser = seconds)]
    timeout: Duration,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

#[derive(Default)]
struct Tally {
    report: Report,
    files: usize,
    passed: usize,
    skipped: usize,
    /// Cases that a program which had broken down was not given.
    unasked: usize,
    failures: Vec<Value>,
    errors: Vec<String>,
    used_backends: bool,
}

pub fn run(args: &Args) -> Result<Report> {
    let mut tally = Tally::default();
    let mut files = Vec::new();
    for path in &args.paths {
        match find(path) {
            Ok(found) => files.extend(found),
            Err(error) => tally.error(path, error),
        }
    }
    let mut program = args.with.as_ref().map(|command| Program::new(command, args.timeout));
    let bar = output::progress("checking", files.len() as u64);
    for path in bar.wrap_iter(files.iter()) {
        match (read(path), &mut program) {
            (Err(error), _) => tally.error(path, error),
            (Ok(file), None) => tally.add(path, file.check(&|_| ())),
            (Ok(file), Some(program)) => {
                let summary = program.check(&file, &|_| ());
                if program.has_given_up() {
                    let asked = summary.passed
                        + summary.skipped
                        + summary.failures.len()
                        + summary.errors.len();
                    tally.unasked += summary.cases.saturating_sub(asked);
                }
                tally.add(path, summary);
            }
        }
    }
    bar.finish_and_clear();
    Ok(tally.finish(program.is_some()))
}

fn read(path: &Path) -> Result<File> {
    Ok(match path == Path::new(input::STANDARD) {
        true => File::parse(input::standard_input()?)?,
        false => File::open(path)?,
    })
}

/// The path itself, or the JSON files under a folder, sorted.
fn find(path: &Path) -> Result<Vec<PathBuf>> {
    if path == Path::new(input::STANDARD) || !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut files, mut folders, mut seen) = (Vec::new(), vec![path.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        // Links may lead to a folder twice, or in a circle.
        let real = fs::canonicalize(&folder)?;
        if seen.contains(&real) {
            continue;
        }
        seen.push(real);
        for entry in fs::read_dir(&folder).at(folder.display())? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json")) {
                files.push(path);
            }
        }
    }
    if files.is_empty() {
        return Err(Error::new("the folder holds no .json files"));
    }
    files.sort();
    Ok(files)
}

impl Tally {
    fn error(&mut self, path: &Path, error: Error) {
        self.errors.push(format!("{}: {error}", path.display()));
    }

    fn add(&mut self, path: &Path, summary: Summary) {
        let (name, Summary { cases, passed, skipped, .. }) = (path.display(), &summary);
        for failure in &summary.failures {
            self.report.line(format_args!("FAIL {name}: {failure}"));
            let Failure { case, op, note, paths, expected, computed, .. } = failure;
            self.failures.push(json!({
                "file": path.to_string_lossy(),
                "case": case,
                "op": op,
                "note": note,
                "paths": paths,
                "expected": expected,
                "computed": computed,
            }));
        }
        let verdict = match summary.is_success() {
            true => "ok  ",
            false if skipped == cases => "skip",
            false => "FAIL",
        };
        let rest = if *skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
        self.report.line(format_args!("{verdict} {name}: {passed} of {cases} cases pass{rest}"));
        self.files += 1;
        self.passed += passed;
        self.skipped += skipped;
        self.used_backends |= summary.used_backends;
        summary.errors.into_iter().for_each(|error| self.error(path, error.into()));
    }

    fn finish(mut self, with_program: bool) -> Report {
        let Self { mut report, files, passed, skipped, unasked, .. } = self;
        let failed = self.failures.len();
        if skipped > 0 && passed + failed == 0 {
            self.errors.push("the program skipped every case".into());
        }
        if self.used_backends {
            let names = |available| {
                let backends =
                    Backend::ALL.iter().filter(|backend| backend.is_available() == available);
                backends.map(|backend| backend.name()).collect::<Vec<_>>()
            };
            let (run, skipped) = (names(true), names(false));
            let listed = if skipped.is_empty() { "none".into() } else { skipped.join(", ") };
            report.line(format_args!(
                "back ends run: {}; skipped for lack of CPU support: {listed}",
                run.join(", ")
            ));
            report.set("backends", json!({"run": run, "skipped": skipped}));
        }
        if with_program {
            report.line(format_args!(
                "skipped by the program: {skipped}; left out after it broke down: {unasked}"
            ));
            report.set("skipped", skipped);
            report.set("left_out", unasked);
        }
        let errors = self.errors.len();
        report.line(format_args!(
            "files: {files}, passed: {passed}, failed: {failed}, errors: {errors}"
        ));
        report.status = match (errors, failed) {
            (0, 0) => Status::Done,
            (0, _) => Status::CheckFailed,
            _ => Status::BadInput,
        };
        self.errors.iter().for_each(output::complain);
        report.set("files", files);
        report.set("passed", passed);
        report.set("failed", failed);
        report.set("failures", self.failures);
        report.set("errors", self.errors);
        report
    }
}
