//! Comments and help as prose: headings, paragraphs, bullets, indented lines and `code`.

/// A block of prose, without its marks.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub kind: Kind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Of level 1, 2 or 3.
    Heading(usize),
    Bullet,
    Indented,
    Paragraph,
}

/// A stretch of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inline<'a> {
    Words(&'a str),
    Code(&'a str),
}

impl Block {
    /// What one line is by itself, unless it only separates, as a rule of dashes or hashes does.
    fn of_line(line: &str) -> Option<Self> {
        let text = line.trim();
        let level = text.bytes().take_while(|&c| c == b'#').count();
        let (kind, text) = match () {
            () if text.chars().all(|c| "#-=*".contains(c)) => return None,
            () if line.starts_with("    ") => (Kind::Indented, line),
            () if (1..=3).contains(&level) && text[level..].starts_with(' ') => {
                (Kind::Heading(level), text[level..].trim())
            }
            () => text.strip_prefix("- ").map_or((Kind::Paragraph, text), |t| (Kind::Bullet, t)),
        };
        Some(Self { kind, text: text.into() })
    }

    fn is_continued_by(&self, line: &Self) -> bool {
        matches!(
            (self.kind, line.kind),
            (Kind::Paragraph | Kind::Bullet, Kind::Paragraph) | (Kind::Indented, Kind::Indented)
        )
    }
}

pub(super) fn blocks(prose: &str) -> Vec<Block> {
    let mut lines = prose.lines().map(Block::of_line).peekable();
    let mut blocks = Vec::new();
    while let Some(first) = lines.next() {
        let Some(mut block) = first else { continue };
        while let Some(Some(line)) =
            lines.next_if(|line| line.as_ref().is_some_and(|line| block.is_continued_by(line)))
        {
            block.text.extend(["\n", &line.text]);
        }
        if block.kind == Kind::Indented {
            block.text = textwrap::dedent(&block.text);
        }
        blocks.push(block);
    }
    blocks
}

/// The first heading of the highest level.
pub(super) fn title(prose: &str) -> Option<String> {
    blocks(prose).into_iter().find(|block| block.kind == Kind::Heading(1)).map(|block| block.text)
}

/// Cuts a text at its pairs of backquotes.
pub(super) fn inlines(mut text: &str) -> Vec<Inline<'_>> {
    let mut inlines = Vec::new();
    while let Some((before, rest)) = text.split_once('`')
        && let Some((code, rest)) = rest.split_once('`')
    {
        inlines.extend([Inline::Words(before), Inline::Code(code)]);
        text = rest;
    }
    inlines.push(Inline::Words(text));
    inlines
}
