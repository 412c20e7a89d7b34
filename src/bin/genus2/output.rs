//! Writes results: to a pipe that may close, and to files that are never left half-written.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use genus2::dynamic::{Class, Curve, Field};
use genus2::text::Shown;
use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use serde_json::{Map, Value};

use crate::error::{Place, Result};
use crate::input::STANDARD;

/// The exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
}

/// What a command has to say, both for people and as JSON.
#[derive(Default)]
pub struct Report {
    text: String,
    json: Map<String, Value>,
    pub status: Status,
}

impl Report {
    /// A report that opens with the field `F`, its polynomials `R` in `x`, and the curve `C`.
    pub fn about(curve: &Curve) -> Self {
        let (notation, equation) = (curve.notation(), curve.equation());
        let (mut report, f) = (Self::default(), notation.polynomial(equation.f()));
        report.line(declaration(curve.field()));
        report.line("R.<x> = F[]");
        match equation.h() {
            [] => report.line(format_args!("C = HyperellipticCurve({f})")),
            h => {
                report.line(format_args!("C = HyperellipticCurve({f}, {})", notation.polynomial(h)))
            }
        }
        report.set("field", notation.definition());
        report.set("curve", curve.show());
        report
    }

    /// A report that is empty, unless it must name a modulus that the user left to us.
    pub fn over(field: &Field) -> Self {
        let mut report = Self::default();
        if field.has_chosen_modulus() {
            report.comment(declaration(field));
            report.set("field", field.notation().definition());
        }
        report
    }

    /// A report of one class.
    pub fn class(class: &Class) -> Self {
        let mut report = Self::over(class.curve().field());
        report.line(class);
        report.set("result", class.show());
        report
    }

    /// Adds the equation of the canonical model, after `lead`.
    pub fn mention_canonical(&mut self, lead: &str, canonical: &Curve) {
        self.comment(format_args!("{lead} {canonical}."));
        self.set("canonical", canonical.show());
    }

    /// Adds a line of text. It should be valid in SageMath.
    pub fn line(&mut self, line: impl Display) {
        self.text += &format!("{line}\n");
    }

    /// Adds a line of text that SageMath skips.
    pub fn comment(&mut self, comment: impl Display) {
        self.line(format_args!("# {comment}"));
    }

    /// Adds the text of a list, one item a line.
    pub fn block(&mut self, name: &str, lines: Vec<String>) {
        self.line(format_args!("{name} = ["));
        for line in lines {
            self.line(format_args!("    {line}"));
        }
        self.line("]");
    }

    /// Adds `name = value` to the text, and the same key to the JSON object.
    pub fn define(&mut self, name: &str, value: Shown) {
        self.line(format_args!("{name} = {value}"));
        self.set(name, value);
    }

    /// As [`define`](Self::define), for a list with one item a line.
    pub fn define_list(&mut self, name: &str, items: Vec<Shown>) {
        self.block(name, items.iter().map(|item| format!("{item},")).collect());
        self.set(name, items);
    }

    /// Sets a key of the JSON object.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    /// Prints one of the two forms, or nothing if the report is empty.
    pub fn print(self, json: bool) -> Result<()> {
        match json && !self.json.is_empty() {
            true => print(&format!("{}\n", Value::Object(self.json))),
            false => print(&self.text),
        }
    }
}

/// SageMath's statement that makes a field `F`.
pub fn declaration(field: &Field) -> String {
    match field.notation().generator() {
        None => format!("F = {field}"),
        Some(name) => format!("F.<{name}> = {field}"),
    }
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Writes to standard output. A reader that has left, as `head` does, is no error.
fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.at("standard output"),
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn complain(error: impl Display) {
    let _ = writeln!(io::stderr(), "error: {error}");
}

/// Replaces a file in one step, or writes to standard output for `-`.
pub fn write_file(path: &Path, text: &str) -> Result<()> {
    if path == Path::new(STANDARD) {
        return print(text);
    }
    replace(path, text).at(path.display())
}

/// Writes a new file beside the target, and renames it once it is complete.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        found => Some(found?),
    };
    let target = match &existing {
        // A device or a pipe has no contents to protect, and a rename would remove it.
        Some(metadata) if !metadata.is_file() => return fs::write(path, text),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(ErrorKind::PermissionDenied.into());
        }
        Some(_) => fs::canonicalize(path)?,
        // A link to a file that is yet to be made. A circle of links was refused above.
        None if path.is_symlink() => {
            return replace(&path.with_file_name(fs::read_link(path)?), text);
        }
        None => path.to_owned(),
    };
    let draft = target.with_file_name(format!(".genus2-{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let finish = || {
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, &target)
    };
    finish().inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// A progress bar on standard error. It shows only on a terminal, and clears when dropped.
pub fn progress(message: &'static str, steps: u64) -> ProgressBar {
    /// Keeps a bar below those of the work that it is part of.
    static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

    let style = ProgressStyle::with_template("{spinner} {msg} [{bar:30}] {pos}/{len} {elapsed}")
        .expect("the template is valid")
        .progress_chars("=> ");
    let bar = BARS.add(ProgressBar::new(steps)).with_style(style).with_message(message);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// Shows a bar while `work` reports the fraction that it has done.
pub fn with_progress<T>(message: &'static str, work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
    let bar = progress(message, 100);
    work(&|fraction| bar.set_position((fraction * 100.0) as u64))
}
