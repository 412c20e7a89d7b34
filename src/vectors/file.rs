//! Reads a file's field and curve, and finds its cases.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::prelude::rust_2024::*;
use std::{fmt, fs};

use super::case::Case;
use super::error::{FileError, Place, Result};
use super::json::{Json, Object};
use super::values::Values;
use crate::curve::Equation;
use crate::dynamic::{self, Curve, Field, Input, NamedGroup};
use crate::text::{self, Notation, limits};

pub(super) const FORMAT: &str = "genus2-vectors/1";

/// The longest list of coefficients of a modulus or an equation.
const COEFFICIENTS: usize = 1024;

/// A vector file whose field and curve are valid. Its cases are read as they are checked.
pub struct File {
    text: String,
    notation: Notation<Field>,
    curve: Option<Curve>,
    cases: Vec<Range<usize>>,
}

impl File {
    /// Reads the file at a path.
    ///
    /// # Errors
    ///
    /// If it cannot be read, and those of [`parse`](Self::parse).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let (file, mut bytes) = (fs::File::open(path).map_err(FileError::new)?, Vec::new());
        file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(FileError::new)?;
        Self::parse(bytes)
    }

    /// Reads the contents of a file: UTF-8 or UTF-16, or a legacy code page, which can matter only
    /// in its notes.
    ///
    /// # Errors
    ///
    /// If it is not in the format, exceeds the [limits], has no cases, or has no valid field and
    /// curve.
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::decode(bytes.as_ref())
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let not_unicode = match text::decode(bytes) {
            Ok(text) => return Self::of_text(text),
            Err(error) => error,
        };
        let lossy = |double_bytes| {
            text::decode_around_legacy_bytes(bytes, double_bytes).map_err(FileError::new)
        };
        let mut text = lossy(false)?;
        if Json::parse(&text).is_err() {
            text = lossy(true)?;
        }
        Self::of_text(text)
            .map_err(|error| FileError::new(format_args!("{error}; also, {not_unicode}")))
    }

    fn of_text(text: String) -> Result<Self> {
        let root = Json::parse(&text)?.object()?;
        root.get("format")?.choice([(FORMAT, ())])?;
        let field = root.get("field")?.object()?.only(&["p", "modulus"])?;
        let curve = root.optional("curve", |curve| curve.object()?.only(&["f", "h", "name"]))?;
        let cases = root.get("cases")?.list(limits::CASES, |case| Ok(case.range()))?;
        if cases.is_empty() {
            return Err(root.get("cases")?.error("the file has no cases"));
        }
        let notation = read_field(&field)?.notation();
        let curve = curve.map(|curve| read_curve(&curve, &notation)).transpose()?;
        Ok(Self { text, notation, curve, cases })
    }

    /// The field of its cases.
    pub fn field(&self) -> &Field {
        self.notation.field()
    }

    /// The curve of its cases. A file of isogenies between products has none.
    pub fn curve(&self) -> Option<&Curve> {
        self.curve.as_ref()
    }

    pub(super) fn required_curve(&self) -> Result<&Curve> {
        self.curve().ok_or_else(|| FileError::new("the key \"curve\" is missing from the file"))
    }

    pub(super) fn values(&self) -> Values<'_> {
        Values(&self.notation)
    }

    pub(super) fn cases(&self) -> impl ExactSizeIterator<Item = Result<Case<'_>>> {
        self.cases
            .iter()
            .map(|range| Case::read(Json::part(&self.text, range.clone(), "cases"), self.values()))
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("File");
        fields.field("field", self.field()).field("curve", &self.curve).finish_non_exhaustive()
    }
}

fn read_field(field: &Object) -> Result<Field> {
    let p = field.get("p")?.integer()?;
    let modulus = field.optional("modulus", |list| list.list(COEFFICIENTS, Json::integer))?;
    // A file must not lean on our choice of a modulus, so a prime power is no `p`.
    let modulus = modulus.unwrap_or_else(|| vec![0.into(), 1.into()]);
    match Field::new(&p, Some(&modulus)) {
        Ok(field) if field.prime() == p => Ok(field),
        Ok(_) | Err(dynamic::Error::DegreeMismatch { .. }) => {
            Err("p is composite: give the prime, and a \"modulus\"").at("\"p\"")
        }
        Err(error) if error.input() == Input::Modulus => Err(error).at("\"modulus\""),
        Err(error) => Err(error).at("\"p\""),
    }
}

/// Also checks that it is the curve of the group that the file names.
fn read_curve(curve: &Object, notation: &Notation<Field>) -> Result<Curve> {
    let polynomial = |json| Values(notation).polynomial(json, COEFFICIENTS);
    let (f, h) =
        (polynomial(curve.get("f")?)?, curve.optional("h", polynomial)?.unwrap_or_default());
    let group = curve.optional("name", Json::string)?.map(|name| {
        NamedGroup::find(&name).ok_or(dynamic::Error::UnknownName(name)).at("\"name\"")
    });
    let typed = Curve::from(Equation::new(notation.field().clone(), &f, &h).at("\"curve\"")?);
    let Some(group) = group.transpose()? else {
        return Ok(typed);
    };
    let named = Curve::named(group, notation.field().clone()).ok();
    let named = named.filter(|named| named.group().is_some() && *named == typed);
    named
        .ok_or(format!("this field and equation are not those of {}", group.name()))
        .at("\"curve\"")
}
