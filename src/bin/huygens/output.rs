//! The formats of an answer.

use std::fmt::{Display, Write};

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// As a mathematician writes it
    Text,
    /// The terms, separated by commas
    List,
    /// LaTeX
    Latex,
    /// One JSON object, in which every number is a string
    Json,
}

/// What a command prints, without the last line end, and its exit status.
pub struct Answer {
    pub text: String,
    pub status: u8,
}

impl From<String> for Answer {
    fn from(text: String) -> Self {
        Self { text, status: 0 }
    }
}

/// The items with `, ` between them.
pub fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut text: String = String::new();
    for (index, item) in items.into_iter().enumerate() {
        // Writing to a `String` cannot fail.
        let _ = write!(text, "{}{item}", if index == 0 { "" } else { ", " });
    }
    text
}

/// A JSON string. Numbers and names hold nothing that needs escaping.
pub fn json_string(value: impl Display) -> String {
    format!("\"{value}\"")
}

/// A JSON array of strings.
pub fn json_strings(values: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(values.into_iter().map(json_string)))
}

/// A JSON object from names and values that are JSON already.
pub fn json_object<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    format!("{{{}}}", joined(fields.into_iter().map(|(name, value)| format!("\"{name}\": {value}"))))
}
