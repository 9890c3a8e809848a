//! Characters that word processors, phones and web pages put in place of plain ASCII.

use super::{Diagnostic, Span};

/// Each group of characters, what one of them is called, and the ASCII that it stands for.
const PUNCTUATION: &[(&str, &str, &str)] = &[
    ("\u{2010}\u{2011}\u{2043}\u{fe63}", "a typographic hyphen", "-"),
    ("\u{2013}", "an en dash", "-"),
    ("\u{2014}", "an em dash", "-"),
    ("\u{2012}\u{2015}\u{2500}\u{2e3a}\u{fe58}", "a dash", "-"),
    ("\u{2212}\u{2796}\u{2d7}", "a minus sign", "-"),
    ("\u{2795}\u{fe62}", "a plus sign", "+"),
    ("→⟶➔➜➝➞➡⇒⟹⇨⇾⭢🠖\u{f0e0}", "an arrow", "->"),
    ("←⟵⬅⇐⟸⇦⇽⭠🠔\u{f0df}", "an arrow", "<-"),
    ("↔⟷⇔", "a double arrow", "<>"),
    ("×✕✖⨉⨯·⋅∙", "a multiplication sign", "*"),
    ("∗⁎✱\u{fe61}", "a typographic asterisk", "*"),
    ("÷➗∕⁄", "a division sign", "/"),
    ("∖⧵", "a set minus", "\\"),
    ("≤⩽≦", "a less-or-equal sign", "<="),
    ("≥⩾≧", "a greater-or-equal sign", ">="),
    ("≠", "a not-equal sign", "!="),
    ("‹˂⟨〈❮\u{fe64}", "an angle bracket", "<"),
    ("›˃⟩〉❯\u{fe65}", "an angle bracket", ">"),
    ("«≪《", "a double angle bracket", "<<"),
    ("»≫》", "a double angle bracket", ">>"),
    ("‘’‚‛ʼ", "a curly quote", "'"),
    ("′´", "a prime", "'"),
    ("“”„‟″", "a curly quote", "\""),
    ("…", "an ellipsis", "..."),
    ("‥", "a two-dot leader", ".."),
    ("。", "an ideographic full stop", "."),
    ("、", "an ideographic comma", ","),
    ("【", "a lenticular bracket", "["),
    ("】", "a lenticular bracket", "]"),
    ("∶꞉", "a ratio sign", ":"),
    ("\u{37e}", "a Greek question mark", ";"),
    ("∣│¦", "a bar", "|"),
    ("∼˜⁓", "a typographic tilde", "~"),
    ("ˆ", "a circumflex accent", "^"),
    ("♯", "a sharp sign", "#"),
    ("\u{85}\u{2028}\u{2029}", "a line separator", "\n"),
];

/// Each alphabet's name, those of its letters that are drawn like Latin ones, and the Latin ones.
const LETTERS: &[(&str, &str, &str)] = &[
    ("a Cyrillic letter", "АВСЕНІЈКМОРЅТХУасеіјорѕхуԁԝ", "ABCEHIJKMOPSTXYaceijopsxydw"),
    ("a Greek letter", "ΑΒΕΗΙΚΜΝΟΡΤΧΥΖο", "ABEHIKMNOPTXYZo"),
];

/// From a full-width form to the ASCII character of its shape.
const FULL_WIDTH_SHIFT: u32 = 0xfee0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LookAlike {
    pub span: Span,
    pub character: char,
    name: &'static str,
    /// What was probably meant.
    pub meant: String,
}

impl LookAlike {
    fn of(offset: usize, character: char) -> Option<Self> {
        let listed = PUNCTUATION.iter().find(|(group, ..)| group.contains(character));
        let (name, meant) = match (listed, character) {
            (Some(&(_, name, meant)), _) => (name, meant.into()),
            (None, '！'..='～') => {
                let ascii = char::from_u32(u32::from(character) - FULL_WIDTH_SHIFT)?;
                ("a full-width character", ascii.into())
            }
            (None, _) if character.is_whitespace() => ("a special space", " ".into()),
            (None, _) => LETTERS.iter().find_map(|&(name, foreign, latin)| {
                let index = foreign.chars().position(|letter| letter == character)?;
                Some((name, latin[index..=index].into()))
            })?,
        };
        let span = Span::new(offset, offset + character.len_utf8());
        Some(Self { span, character, name, meant })
    }

    pub fn meaning(self, meant: &str) -> Self {
        Self { meant: meant.into(), ..self }
    }

    /// Names the character and what was probably meant, with the repair.
    pub fn diagnostic(&self) -> Diagnostic {
        let Self { character, name, .. } = *self;
        let subject =
            if character.is_whitespace() { "this".into() } else { format!("`{character}`") };
        let meant = match self.meant.as_str() {
            " " => "a plain space".into(),
            "\n" => "a line end".into(),
            ascii => format!("`{ascii}`"),
        };
        let code = u32::from(character);
        let message = format!("{subject} is {name} (U+{code:04X}); you probably meant {meant}");
        Diagnostic::at(self.span, message).with_repair(self.span, &self.meant)
    }
}

/// All the look-alikes in a text, in order.
pub fn look_alikes(text: &str) -> impl Iterator<Item = LookAlike> {
    let beyond_ascii = text.char_indices().filter(|(_, character)| !character.is_ascii());
    beyond_ascii.filter_map(|(offset, character)| LookAlike::of(offset, character))
}

#[test]
fn each_kind_stands_for_its_ascii() {
    let meant: Vec<_> = look_alikes("é–×\u{2009}ｍ→\u{425}\u{396}😀").map(|c| c.meant).collect();
    assert_eq!(meant, ["-", "*", " ", "m", "->", "X", "Z"]);
    for (name, foreign, latin) in LETTERS {
        assert_eq!(look_alikes(foreign).count(), latin.len(), "{name}");
    }
}
