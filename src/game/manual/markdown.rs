//! Markdown as the flat list of blocks that the manual draws.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

#[derive(Clone, Debug, Default)]
pub struct Phrase {
    pub text: String,
    pub code: bool,
    pub strong: bool,
    pub italic: bool,
    pub link: Option<String>,
}

pub type Line = Vec<Phrase>;

#[derive(Debug)]
pub enum Block {
    /// Its level counts from 1.
    Heading {
        level: usize,
        title: String,
    },
    Paragraph(Line),
    Item {
        depth: usize,
        bullet: String,
        line: Line,
    },
    Code {
        info: String,
        text: String,
    },
    /// The first row is the head.
    Table(Vec<Vec<Line>>),
}

impl Block {
    pub fn section(&self) -> Option<String> {
        if let Self::Heading { level: 2, title } = self { Some(title.clone()) } else { None }
    }
}

/// What a link calls a heading.
pub fn anchor(title: &str) -> String {
    title
        .to_lowercase()
        .replace(' ', "-")
        .chars()
        .filter(|&c| c.is_alphanumeric() || c == '-')
        .collect()
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    line: Line,
    style: Phrase,
    /// For each open list, its next number if it has them.
    lists: Vec<Option<u64>>,
    bullet: String,
    info: String,
    table: Vec<Vec<Line>>,
}

impl Reader {
    fn plain(&mut self) -> String {
        self.line.drain(..).map(|run| run.text).collect()
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        match self.lists.len() {
            _ if line.is_empty() => {}
            0 => self.blocks.push(Block::Paragraph(line)),
            depth => self.blocks.push(Block::Item {
                depth,
                bullet: std::mem::take(&mut self.bullet),
                line,
            }),
        }
    }

    fn start(&mut self, tag: Tag) {
        match tag {
            Tag::Strong => self.style.strong = true,
            Tag::Emphasis => self.style.italic = true,
            Tag::Link { dest_url, .. } => self.style.link = Some(dest_url.to_string()),
            Tag::List(first) => {
                self.end_line();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                self.bullet = number.map_or("•".into(), |number| format!("{number}."));
            }
            Tag::CodeBlock(kind) => {
                self.end_line();
                self.info = if let CodeBlockKind::Fenced(info) = kind {
                    info.to_string()
                } else {
                    String::new()
                };
            }
            Tag::TableHead | Tag::TableRow => self.table.push(Vec::new()),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.style.strong = false,
            TagEnd::Emphasis => self.style.italic = false,
            TagEnd::Link => self.style.link = None,
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::Paragraph | TagEnd::Item => self.end_line(),
            TagEnd::Image => self.line.clear(),
            TagEnd::Heading(level) => {
                let title = self.plain();
                self.blocks.push(Block::Heading { level: level as usize, title });
            }
            TagEnd::CodeBlock => {
                let text = self.plain();
                self.blocks.push(Block::Code { info: std::mem::take(&mut self.info), text });
            }
            TagEnd::TableCell => self
                .table
                .last_mut()
                .into_iter()
                .for_each(|row| row.push(std::mem::take(&mut self.line))),
            TagEnd::Table => self.blocks.push(Block::Table(std::mem::take(&mut self.table))),
            _ => {}
        }
    }
}

pub fn parse(text: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    for event in Parser::new_ext(text, Options::ENABLE_TABLES) {
        let (text, code) = match &event {
            Event::Text(text) | Event::InlineHtml(text) => (&**text, false),
            Event::Code(text) => (&**text, true),
            Event::SoftBreak | Event::HardBreak => (" ", false),
            _ => ("", false),
        };
        reader.line.extend((!text.is_empty()).then(|| Phrase {
            text: text.into(),
            code,
            ..reader.style.clone()
        }));
        match event {
            Event::Start(tag) => reader.start(tag),
            Event::End(tag) => reader.end(tag),
            _ => {}
        }
    }
    reader.blocks
}
