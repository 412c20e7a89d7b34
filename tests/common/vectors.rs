//! Finds the files of `vectors/`, which the library reads.

use std::fs;
use std::path::{Path, PathBuf};

use genus2::Curve;
use genus2::dynamic::convert;
use genus2::field::Field;
use genus2::vectors::File;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors")
}

/// The file with a name such as `group/jac1271`.
pub fn open(name: &str) -> File {
    File::open(root().join(name).with_extension("json")).unwrap()
}

/// The files of a folder, with their names, sorted. There is at least one.
pub fn folder(folder: &str) -> Vec<(String, File)> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut names: Vec<_> =
        paths.map(|path| format!("{folder}/{}", path.file_stem().unwrap().display())).collect();
    names.sort();
    assert!(!names.is_empty());
    names.into_iter().map(|name| (name.clone(), open(&name))).collect()
}

/// Checks a file on every path of the library.
#[track_caller]
pub fn assert_passes(name: &str) {
    let summary = open(name).check(&|_| ());
    assert!(summary.is_success(), "{name}: {summary}");
}

/// A file's curve, which must be canonical, over any type of its field.
pub fn canonical<F: Field>(file: &File, field: F) -> Curve<F> {
    let equation = file.curve().unwrap().equation();
    let mut f: Vec<_> = equation.f().iter().map(|c| convert(file.field(), &field, c)).collect();
    assert!(f.pop() == Some(field.one()) && equation.h().is_empty());
    Curve::new(field, f.try_into().unwrap()).unwrap()
}
