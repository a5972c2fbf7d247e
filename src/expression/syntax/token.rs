//! Splits text into numbers, names and signs.

use num_rational::BigRational;

use super::{numeral, syntax_error};
use crate::error::{Error, Result};
use crate::expression::arithmetic::bits;
use crate::expression::error::{Outcome, Span};
use crate::expression::limits::{MAX_TOKENS, MAX_TOTAL_BITS};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigRational),
    /// An exponent written above the line.
    Superscript(BigRational),
    /// In lower case.
    Name(String),
    /// One of `+ - * / ^ ± √ = , ; ( ) [ ] { }`, whichever way it was typed.
    Sign(char),
    End,
}

impl Token {
    /// What closes this token, if it is an opening bracket.
    pub(super) fn closer(&self) -> Option<char> {
        match self {
            Self::Sign('(') => Some(')'),
            Self::Sign('[') => Some(']'),
            Self::Sign('{') => Some('}'),
            _ => None,
        }
    }

    pub(super) fn starts_factor(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Name(_) | Self::Sign('(' | '[' | '{' | '√'))
    }
}

/// The tokens of `text`. The last is `End`.
pub(super) fn tokenize(text: &str) -> Outcome<Vec<(Token, Span)>> {
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    let (mut rest, mut total_bits) = (skip_blanks(text), 0);
    while let Some(first) = rest.chars().next() {
        let start: usize = text.len() - rest.len();
        let (length, token) = next_token(rest, first);
        let fail = |cause: Error| syntax_error(text, start..start + length, cause);
        let token: Token = token.map_err(fail)?;
        if matches!((tokens.last(), &token), (Some((Token::Sign('^'), _)), Token::Number(_)))
            && rest[..length].contains(['\n', '\r'])
        {
            return Err(fail(Error::invalid_input(
                "is this one exponent? Join its digits, or write an operator",
            )));
        }
        if let Token::Number(value) | Token::Superscript(value) = &token {
            total_bits += bits(value);
        }
        if tokens.len() >= MAX_TOKENS {
            return Err(fail(Error::limit_exceeded("the number of tokens", MAX_TOKENS as u64)));
        } else if total_bits > MAX_TOTAL_BITS {
            return Err(fail(Error::limit_exceeded("the size of all numbers in bits", MAX_TOTAL_BITS)));
        }
        tokens.push((token, start..start + length));
        rest = skip_blanks(&rest[length..]);
    }
    let end: usize = tokens.last().map_or(0, |(_, span)| span.end);
    tokens.push((Token::End, end..end));
    Ok(tokens)
}

/// Skips spaces, invisible marks, and backslashes that continue a line.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|letter: char| {
            letter.is_whitespace() || "\u{FEFF}\u{200B}\u{1A}".contains(letter)
        });
        match text.strip_prefix('\\') {
            Some(rest) if rest.chars().next().is_none_or(char::is_whitespace) => text = rest,
            _ => return text,
        }
    }
}

fn next_token(text: &str, first: char) -> (usize, Result<Token>) {
    let run =
        |belongs: fn(char) -> bool| &text[..text.find(|letter: char| !belongs(letter)).unwrap_or(text.len())];
    if text.strip_prefix('.').unwrap_or(text).starts_with(|letter: char| letter.is_ascii_digit()) {
        let (length, value) = numeral::read(text);
        if text[length..].starts_with('.') {
            return (length + 1, Err(Error::invalid_input("a number has one decimal point at most")));
        }
        return (length, value.map(Token::Number));
    }
    if let Some((spelling, sign)) =
        [("**", '^'), ("+/-", '±'), ("+/−", '±')].iter().find(|(s, _)| text.starts_with(s))
    {
        return (spelling.len(), Ok(Token::Sign(*sign)));
    }
    let sign: char = match first {
        'π' => return (first.len_utf8(), Ok(Token::Name(first.into()))),
        _ if first == '⁻' || SUPERSCRIPTS.contains(first) => return superscript(text),
        _ if first.is_alphabetic() => {
            let name: &str = run(|letter: char| {
                letter != 'π' && (letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_')
            });
            return (name.len(), Ok(Token::Name(name.to_lowercase())));
        }
        '−' | '–' | '‐' | '‑' => '-',
        '·' | '×' | '⋅' | '∗' | '∙' => '*',
        '÷' | '⁄' | '∕' => '/',
        _ if "+-*/^±√=,;()[]{}".contains(first) => first,
        _ => return (first.len_utf8(), Err(Error::invalid_input(format!("unexpected character {first:?}")))),
    };
    (first.len_utf8(), Ok(Token::Sign(sign)))
}

fn superscript(text: &str) -> (usize, Result<Token>) {
    let unsigned: &str = text.strip_prefix('⁻').unwrap_or(text);
    let rest: &str = unsigned.trim_start_matches(|letter: char| SUPERSCRIPTS.contains(letter));
    let digit = |letter: char| {
        char::from_digit(SUPERSCRIPTS.chars().position(|other: char| other == letter)? as u32, 10)
    };
    let digits: String = unsigned.chars().map_while(digit).collect();
    let token: Result<Token> = match numeral::read(&digits).1 {
        _ if digits.is_empty() => Err(Error::invalid_input("expected digits after the raised minus")),
        Ok(value) => Ok(Token::Superscript(if unsigned.len() < text.len() { -value } else { value })),
        Err(error) => Err(error),
    };
    (text.len() - rest.len(), token)
}
