//! A JSON value that is parsed one level at a time, and knows its line.
//!
//! Values stay slices of the file. So a number keeps all its digits, deep nesting costs no
//! stack, and memory does not grow with the number of values.

use std::fmt::{self, Display};
use std::ops::Range;
use std::prelude::rust_2024::*;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::error::{FileError, Result};
use crate::order::Integer;
use crate::text::from_literal;

/// Far more keys than any object of the format has.
const KEYS: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    file: &'a str,
    text: &'a str,
    /// The key of this value, or of the list that holds it.
    key: &'static str,
}

impl<'a> Json<'a> {
    pub fn parse(file: &'a str) -> Result<Self> {
        if file.trim().is_empty() {
            return Err(FileError::new("the file is empty"));
        }
        let root: &RawValue = serde_json::from_str(file).map_err(|error| {
            let line = file.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
            let start: String = line.trim().chars().take(50).collect();
            FileError::new(format!("not valid JSON: {error}; that line starts {start:?}"))
        })?;
        let (text, key) = (root.get(), "");
        Ok(Self { file, text, key })
    }

    /// A value that was found in the file before.
    pub fn part(file: &'a str, range: Range<usize>, key: &'static str) -> Self {
        Self { file, text: &file[range], key }
    }

    pub fn range(&self) -> Range<usize> {
        let start = self.text.as_ptr().addr() - self.file.as_ptr().addr();
        start..start + self.text.len()
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn error(&self, cause: impl Display) -> FileError {
        let line = self.file[..self.range().start].matches('\n').count() + 1;
        FileError::new(match self.key {
            "" => format!("line {line}: {cause}"),
            key => format!("line {line}, \"{key}\": {cause}"),
        })
    }

    /// An error that quotes the start of the value.
    pub fn refuse(&self, cause: impl Display) -> FileError {
        let start = self.text.lines().next().unwrap_or_default();
        self.error(format_args!("{cause}, found {start:.50}"))
    }

    pub fn is_list(&self) -> bool {
        self.text.starts_with('[')
    }

    /// `None` for `null`.
    pub fn nullable(self) -> Option<Self> {
        (self.text != "null").then_some(self)
    }

    pub fn boolean(self) -> Result<bool> {
        let value = self.text.parse();
        value.map_err(|_| self.refuse("expected true or false"))
    }

    pub fn string(self) -> Result<String> {
        serde_json::from_str(self.text).map_err(|_| self.refuse("expected a string"))
    }

    /// An integer, as a string or as a JSON number of any size.
    pub fn integer(self) -> Result<Integer> {
        let value = match self.text.starts_with('"') {
            true => from_literal(self.string()?.trim()),
            // Some writers make every number a double. Up to 15 digits, that loses none.
            false => match self.text.strip_suffix(".0") {
                Some(whole) if whole.len() <= 15 => from_literal(whole),
                _ => from_literal(self.text),
            },
        };
        value.map_err(|cause| self.refuse(cause))
    }

    pub fn count(self) -> Result<u32> {
        let value = self.integer()?.to_u64().and_then(|n| n.try_into().ok());
        value.ok_or_else(|| self.refuse("expected a small integer"))
    }

    pub fn hex(self) -> Result<Vec<u8>> {
        let digit = |c: u8| char::from(c).to_digit(16);
        let byte = |pair: &[u8]| u8::try_from(digit(pair[0])? << 4 | digit(*pair.get(1)?)?).ok();
        let text = self.string()?;
        let bytes: Option<_> = text.trim().as_bytes().chunks(2).map(byte).collect();
        bytes.ok_or_else(|| self.refuse("expected an even number of hex digits"))
    }

    /// Reads each item of a list that has at most `limit` of them.
    pub fn list<T>(self, limit: usize, read: impl Fn(Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.is_list() {
            return Err(self.refuse("expected a list"));
        }
        let items = serde_json::Deserializer::from_str(self.text).deserialize_seq(Items { limit });
        let items = items.map_err(|error| self.passed_on(error))?;
        let read = |text| read(Self { text, ..self });
        items.into_iter().map(read).collect()
    }

    /// Reads a list of exactly two items.
    pub fn two<T>(self, read: impl Fn(Self) -> Result<T>) -> Result<[T; 2]> {
        self.list(2, read)?.try_into().map_err(|_| self.refuse("expected two items"))
    }

    /// The value that goes with this string.
    pub fn choice<T: Copy, const N: usize>(self, options: [(&str, T); N]) -> Result<T> {
        let word = self.string()?;
        let found = options.iter().find(|(name, _)| *name == word);
        found.map(|&(_, value)| value).ok_or_else(|| {
            let names = options.map(|(name, _)| format!("\"{name}\""));
            self.refuse(format_args!("expected {}", names.join(" or ")))
        })
    }

    pub fn object(self) -> Result<Object<'a>> {
        if !self.text.starts_with('{') {
            return Err(self.refuse("expected an object"));
        }
        let members = serde_json::Deserializer::from_str(self.text).deserialize_map(Members);
        Ok(Object { members: members.map_err(|error| self.passed_on(error))?, whole: self })
    }

    /// Drops the place that `serde_json` adds, which counts from the start of this value.
    fn passed_on(&self, error: serde_json::Error) -> FileError {
        let text = error.to_string();
        self.error(text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause))
    }
}

pub(super) struct Object<'a> {
    pub whole: Json<'a>,
    members: Vec<(String, &'a str)>,
}

impl<'a> Object<'a> {
    fn find(&self, key: &'static str) -> Option<Json<'a>> {
        let &(_, text) = self.members.iter().find(|(name, _)| name == key)?;
        let file = self.whole.file;
        Some(Json { file, text, key })
    }

    pub fn get(&self, key: &'static str) -> Result<Json<'a>> {
        let missing = || self.whole.error(format_args!("the key \"{key}\" is missing"));
        self.find(key).ok_or_else(missing)
    }

    /// Reads a member that may be missing or `null`.
    pub fn optional<T>(
        &self,
        key: &'static str,
        read: impl FnOnce(Json<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.find(key).and_then(Json::nullable).map(read).transpose()
    }

    /// Refuses other keys, where a misspelt optional one would change the meaning in silence.
    pub fn only(self, keys: &[&str]) -> Result<Self> {
        match self.members.iter().find(|(key, _)| !keys.contains(&&**key)) {
            None => Ok(self),
            Some((key, _)) => Err(self.whole.error(format_args!(
                "unknown key \"{key:.40}\"; the keys are {}",
                keys.join(", ")
            ))),
        }
    }
}

struct Items {
    limit: usize,
}

impl<'a> Visitor<'a> for Items {
    type Value = Vec<&'a str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(
        self,
        mut list: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        let (mut items, limit) = (Vec::new(), self.limit);
        while let Some(item) = list.next_element::<&RawValue>()? {
            if items.len() == limit {
                let cause = format!("the list is longer than the limit of {limit}");
                return Err(de::Error::custom(cause));
            }
            items.push(item.get());
        }
        Ok(items)
    }
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a str)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        let mut members = Self::Value::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            if members.iter().any(|(seen, _)| *seen == key) {
                let cause = format!("the key \"{key:.40}\" is given twice");
                return Err(de::Error::custom(cause));
            }
            if members.len() == KEYS {
                let cause = format!("the object has more than the limit of {KEYS} keys");
                return Err(de::Error::custom(cause));
            }
            members.push((key, value.get()));
        }
        Ok(members)
    }
}
