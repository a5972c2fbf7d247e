//! Lists of texts as one text, for the values that are made of other values.

use super::coefficient::malformed;
use crate::error::Result;

/// Each item in round brackets, with a space between two. In an item that has a backslash or a stray bracket, a
/// backslash stands before each of those characters.
pub(super) fn joined(items: impl IntoIterator<Item = String>) -> String {
    let bracketed = |item: String| {
        let depth = item.chars().try_fold(0_usize, |depth, letter| match letter {
            '(' => Some(depth + 1),
            ')' => depth.checked_sub(1),
            '\\' => None,
            _ => Some(depth),
        });
        match depth {
            Some(0) => format!("({item})"),
            _ => format!("({})", item.replace('\\', "\\\\").replace('(', "\\(").replace(')', "\\)")),
        }
    };
    items.into_iter().map(bracketed).collect::<Vec<String>>().join(" ")
}

/// The inverse of [`joined`].
pub(super) fn items(text: &str) -> Result<Vec<String>> {
    let complaint = || malformed("a list of items in brackets");
    let (mut items, mut letters) = (Vec::new(), text.chars());
    while let Some(first) = letters.next() {
        if (if items.is_empty() { Some(first) } else { letters.next().filter(|_| first == ' ') }) != Some('(')
        {
            return Err(complaint());
        }
        let (mut item, mut depth): (String, usize) = (String::new(), 0);
        loop {
            let letter: char = letters.next().ok_or_else(complaint)?;
            match letter {
                ')' if depth == 0 => break,
                ')' => depth -= 1,
                '(' => depth += 1,
                _ => (),
            }
            item.push(if letter == '\\' { letters.next().ok_or_else(complaint)? } else { letter });
        }
        items.push(item);
    }
    Ok(items)
}

/// The items of a list of known length.
pub(super) fn exactly<const N: usize>(text: &str) -> Result<[String; N]> {
    items(text)?.try_into().map_err(|_| malformed(&format!("a list of {N} items")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_texts_come_back() {
        let texts: Vec<String> = ["", "(a) (b)", ")(", "(", "\\", "a\\)", " "].map(str::to_owned).to_vec();
        assert_eq!(joined(texts[..3].to_vec()), r"() ((a) (b)) (\)\()");
        assert_eq!(items(&joined(texts.clone())).unwrap(), texts);
        assert_eq!(exactly::<1>(&joined([joined(texts.clone())])).unwrap(), [joined(texts)]);
    }
}
