//! The formats of an answer.

use std::fmt::{Display, Write};

use clap::ValueEnum;
use huygens::expression::Assumption;
use huygens::fraction::Stop;
use huygens::series::Notation;

use crate::shown::Style;

/// The warning names so many assumptions, and counts the rest.
const NAMED_ASSUMPTIONS: usize = 3;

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

impl Format {
    pub fn notation(self) -> Notation {
        if self == Self::Latex { Notation::Latex } else { Notation::Text }
    }

    /// The style of `"expression"`, where that of the terms would not read back.
    pub fn readable(self, style: Style) -> Option<Style> {
        if let (Self::Json, Style::Ends(digits)) = (self, style) {
            Some(Style::Measured(digits))
        } else {
            None
        }
    }
}

/// What a command prints, without the last line end, and its exit status.
#[derive(Default)]
pub struct Answer {
    pub text: String,
    pub status: u8,
    pub warning: Option<String>,
    pub is_json: bool,
}

impl From<String> for Answer {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl Answer {
    /// A JSON object from names and values that are JSON already.
    pub fn json<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> Self {
        let mut text: String = "{".to_owned();
        for (name, value) in fields {
            text.extend([if text.len() > 1 { ", \"" } else { "\"" }, name, "\": ", &value]);
        }
        Self { text: text + "}", is_json: true, ..Self::default() }
    }

    /// Reports what was taken as zero.
    pub fn assuming(mut self, assumptions: impl IntoIterator<Item = Assumption>) -> Self {
        let all: Vec<String> = assumptions.into_iter().map(|own| own.to_string()).collect();
        if self.is_json {
            self.text.pop();
            self.text += &format!(
                ", \"assumed_zero\": {}}}",
                json_strings(all.iter().map(|own| own.replace('\\', "\\\\")))
            );
        }
        let (named, rest) = all.split_at(all.len().min(NAMED_ASSUMPTIONS));
        let more: String = if rest.is_empty() { String::new() } else { format!("; and {} more", rest.len()) };
        Self {
            warning: (!all.is_empty())
                .then(|| format!("taken as zero without proof: {}{more}", named.join("; "))),
            ..self
        }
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

pub fn json_stop(stop: Stop) -> String {
    json_string(match stop {
        Stop::Exact => "exact",
        Stop::Periodic => "periodic",
        Stop::Limit => "limit",
        _ => "precision",
    })
}
