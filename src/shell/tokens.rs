//! A forgiving scan of text that is still being typed, which the grammar would reject.

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    String { is_closed: bool },
    Comment,
    Open,
    Close,
    Space,
    Symbol,
}

/// A piece of the text. The tokens cover the text without gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether the token is more than white space or a comment.
    pub fn is_code(&self) -> bool {
        !matches!(self.kind, Kind::Space | Kind::Comment)
    }
}

/// The tokens of `text`.
pub fn scan(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (kind, length) = first_token(&text[start..])?;
        let token = Token { kind, start, text: &text[start..start + length] };
        start += length;
        Some(token)
    })
}

fn first_token(text: &str) -> Option<(Kind, usize)> {
    let run = |keep: fn(char) -> bool| text.find(|c| !keep(c)).unwrap_or(text.len());
    Some(match text.chars().next()? {
        '#' => (Kind::Comment, run(|c| c != '\n')),
        '(' if text.starts_with("(*") => {
            (Kind::Comment, text[2..].find("*)").map_or(text.len(), |inside| inside + 4))
        }
        '"' => match closing_quote(text) {
            Some(position) => (Kind::String { is_closed: true }, position + 1),
            None => (Kind::String { is_closed: false }, text.len()),
        },
        '(' | '[' | '{' => (Kind::Open, 1),
        ')' | ']' | '}' => (Kind::Close, 1),
        '0'..='9' => (Kind::Number, run(|c| c.is_ascii_digit())),
        c if c.is_alphabetic() || c == '_' => {
            (Kind::Name, run(|c| c.is_alphanumeric() || c == '_'))
        }
        c if c.is_whitespace() => (Kind::Space, run(char::is_whitespace)),
        c => (Kind::Symbol, c.len_utf8()),
    })
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'"' => return Some(position),
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    None
}

/// The name before the innermost call that is still open at the end of `text`.
pub fn open_call(text: &str) -> Option<&str> {
    let mut open = Vec::new();
    // In `Groebner[Basis](`, the name comes before a closing bracket.
    let mut name = None;
    for token in scan(text).filter(Token::is_code) {
        match token.kind {
            Kind::Open => open.push(name.filter(|_| token.text == "(")),
            Kind::Close => drop(open.pop()),
            _ => {}
        }
        if token.text != "]" {
            name = (token.kind == Kind::Name).then_some(token.text);
        }
    }
    open.into_iter().flatten().next_back()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_do_not_count() {
        assert_eq!(open_call("f(g(\"\\\")\", (* ) *) [1, (2 # )"), Some("g"));
        assert_eq!(open_call("f(g(x), "), Some("f"));
        assert_eq!(open_call("Groebner[Basis]([x"), Some("Basis"));
        assert_eq!(open_call("f(x) * (1"), None);
    }

    proptest! {
        #[test]
        fn tokens_cover_the_text(text in "[a1θ−\"\\\\#(*)\\[ \n]{0,20}") {
            prop_assert_eq!(scan(&text).map(|token| token.text).collect::<String>(), text);
        }
    }
}
