//! Stands between text as it was typed or pasted and the languages, which see only clean text.
//! Every span that comes out is in the text as typed.

use super::{Instruction, Lang};
use crate::machine::{
    Cleaned, Diagnostic, MAX_SOURCE, Note, Position, Span, Token, Value, counted, look_alikes,
    stray_fences,
};

/// The most warnings about one text.
pub const MAX_WARNINGS: usize = 100;

pub fn parse<L: Lang>(typed: &[&str], setup: &L::Setup) -> Result<L::Program, Diagnostic> {
    if let Some(file) = typed.iter().position(|text| text.len() > MAX_SOURCE) {
        let message =
            format!("a program may be at most {} KiB long", counted(MAX_SOURCE >> 10, ""));
        return Err(Diagnostic::at(Span::default().in_file(file), message));
    }
    let files: Vec<_> = typed.iter().map(|text| Cleaned::program(text)).collect();
    let texts: Vec<_> = files.iter().map(|file| &*file.text).collect();
    let mut program = L::parse(&texts, setup).map_err(|error| explain::<L>(error, &files))?;
    for (index, file) in files.iter().enumerate().filter(|(_, file)| !file.is_as_typed()) {
        L::restore_places(&mut program, index, file);
    }
    Ok(program)
}

/// Blames a stray fence, or a look-alike on the line of the error, if there is one.
fn explain<L: Lang>(error: Diagnostic, files: &[Cleaned]) -> Diagnostic {
    let Some(index) = error.span.map(|span| span.file as usize) else { return error };
    let Some(file) = files.get(index) else { return error };
    let text = &*file.text;
    let line =
        |diagnostic: &Diagnostic| diagnostic.position(text).map(|Position { line, .. }| line);
    let on_its_line = || look_alike_warnings::<L>(text).find(|found| line(found) == line(&error));
    let cause = stray_fences(text).next().or_else(on_its_line);
    file.typed_diagnostic(cause.map_or(error, |cause| cause.in_file(index)))
}

pub fn warnings<L: Lang>(typed: &str, setup: &L::Setup) -> Vec<Diagnostic> {
    let file = Cleaned::program(typed);
    with_paste_warnings::<L>(&file, L::warnings(&file.text, setup))
}

/// Adds look-alikes and stray fences to a language's own warnings, in place of those they cause.
pub(super) fn with_paste_warnings<L: Lang>(
    file: &Cleaned,
    mut own: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let mut found: Vec<_> = stray_fences(&file.text).take(MAX_WARNINGS).collect();
    found.extend(look_alike_warnings::<L>(&file.text));
    own.retain(|warning| !found.iter().any(|cause| cause.overlaps(warning)));
    found.extend(own);
    found.sort_by_key(|warning| warning.span);
    found.into_iter().take(MAX_WARNINGS).map(|warning| file.typed_diagnostic(warning)).collect()
}

/// The first look-alikes outside comments.
fn look_alike_warnings<L: Lang>(text: &str) -> impl Iterator<Item = Diagnostic> {
    let tokens = if text.is_ascii() { Vec::new() } else { L::highlight(text) };
    let in_comment = move |offset: u32| {
        let token = tokens.get(tokens.partition_point(|(span, _)| span.end <= offset));
        token.is_some_and(|&(span, class)| class == Token::Comment && span.start <= offset)
    };
    look_alikes(text)
        // What only looks like a line end lets a comment run on over the next line.
        .filter(move |found| found.meant == "\n" || !in_comment(found.span.start))
        .filter_map(|found| L::look_alike(found, text))
        .take(MAX_WARNINGS)
        .map(|found| found.diagnostic())
}

pub fn read_input<L: Lang>(typed: &str) -> Result<Vec<Value>, Diagnostic> {
    let input = Cleaned::data(typed);
    L::read_input(&input.text).map_err(|error| {
        let look_alikes = look_alikes(&input.text).map(|found| found.diagnostic());
        let cause = stray_fences(&input.text).chain(look_alikes).find(|at| at.overlaps(&error));
        input.typed_diagnostic(cause.unwrap_or(error))
    })
}

pub fn highlight<L: Lang>(typed: &str) -> Vec<(Span, Token)> {
    let file = Cleaned::program(typed);
    let tokens = L::highlight(&file.text).into_iter();
    let mut tokens: Vec<_> = tokens.map(|(span, class)| (file.typed_span(span), class)).collect();
    if let Some([opening, closing]) = file.fence_marks {
        tokens.insert(0, (opening, Token::Comment));
        tokens.push((closing, Token::Comment));
    }
    tokens
}

pub fn help<L: Lang>(typed: &str, offset: usize) -> Option<String> {
    let file = Cleaned::program(typed);
    L::help(&file.text, file.clean_offset(offset)?)
}

pub fn notes<L: Lang>(typed: &str) -> Vec<Note> {
    let file = Cleaned::program(typed);
    let as_typed = |note: Note| Note { offset: file.typed_offset(note.offset), ..note };
    L::notes(&file.text).into_iter().map(as_typed).collect()
}

pub fn instructions_in<L: Lang>(typed: &str) -> Vec<(Span, &'static Instruction)> {
    let file = Cleaned::program(typed);
    let look_up = |(span, class): (Span, Token)| {
        let name = L::instruction_name(&file.text[span.range()], class)?;
        let instruction = L::INSTRUCTIONS.iter().find(|instruction| instruction.name == name)?;
        Some((file.typed_span(span), instruction))
    };
    L::highlight(&file.text).into_iter().filter_map(look_up).collect()
}

pub fn completions<L: Lang>(typed: &str) -> Vec<String> {
    let mut words = L::completions(&Cleaned::program(typed).text);
    words.sort();
    words.dedup();
    words
}
