//! The text of an expression, from an argument or from stdin as people save it.

use std::io::Read;

use huygens::expression::Expression;

use crate::failure::{Failure, Outcome};

const MAX_INPUT_BYTES: usize = 8 << 20;

/// The argument itself, or all of stdin if it is `-`.
pub fn expression(argument: &str) -> Outcome<Expression> {
    Ok(if argument == "-" { stdin()?.parse()? } else { argument.parse()? })
}

fn stdin() -> Outcome<String> {
    let mut bytes: Vec<u8> = Vec::new();
    std::io::stdin()
        .take(MAX_INPUT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error: std::io::Error| Failure::new(format!("cannot read stdin: {error}")))?;
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(Failure::new(format!("the input is over the limit of {MAX_INPUT_BYTES} bytes")));
    }
    decode(bytes).ok_or_else(|| Failure::new("the input is neither UTF-8 nor UTF-16"))
}

/// Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters.
fn decode(bytes: Vec<u8>) -> Option<String> {
    let is_little_endian: bool = match (bytes.get(..2), bytes.iter().position(|byte: &u8| *byte == 0)) {
        (Some([0xFF, 0xFE]), _) => true,
        (Some([0xFE, 0xFF]), _) => false,
        (_, Some(zero)) => zero % 2 == 1,
        (_, None) => return String::from_utf8(bytes).ok(),
    };
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    let unit =
        |pair: &[u8; 2]| if is_little_endian { u16::from_le_bytes(*pair) } else { u16::from_be_bytes(*pair) };
    char::decode_utf16(pairs.iter().map(unit)).collect::<Result<String, _>>().ok()
}
