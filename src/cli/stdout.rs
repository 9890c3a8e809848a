//! Standard output for a program's own bytes, which need not be UTF-8.

use std::io::{self, BufWriter, IsTerminal, Write};

use encoding_rs::{Decoder, UTF_8};

/// A Windows console refuses bytes that are not UTF-8. Files, pipes and other terminals get them
/// exactly.
pub(super) fn for_program() -> BufWriter<Box<dyn Write>> {
    let out = io::stdout().lock();
    BufWriter::new(if cfg!(windows) && out.is_terminal() {
        Box::new(LossyUtf8::new(out))
    } else {
        Box::new(out)
    })
}

/// Writes U+FFFD for bytes that are not UTF-8. A character may arrive in several writes.
struct LossyUtf8<W: Write> {
    out: W,
    decoder: Decoder,
}

impl<W: Write> LossyUtf8<W> {
    fn new(out: W) -> Self {
        Self { out, decoder: UTF_8.new_decoder_without_bom_handling() }
    }

    fn pass_on(&mut self, bytes: &[u8], is_last: bool) -> io::Result<()> {
        let room = self.decoder.max_utf8_buffer_length(bytes.len());
        let mut text = String::with_capacity(room.ok_or(io::ErrorKind::OutOfMemory)?);
        _ = self.decoder.decode_to_string(bytes, &mut text, is_last);
        self.out.write_all(text.as_bytes())
    }
}

impl<W: Write> Write for LossyUtf8<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pass_on(bytes, false)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl<W: Write> Drop for LossyUtf8<W> {
    fn drop(&mut self) {
        _ = self.pass_on(&[], true).and_then(|()| self.flush());
    }
}

#[test]
fn a_console_gets_whole_characters_and_a_mark_for_each_bad_byte() {
    let mut console = Vec::new();
    let mut out = LossyUtf8::new(&mut console);
    for byte in b"caf\xc3\xa9 \xe9!\xff\xf0\x9f\x98\x80\xc3" {
        out.write_all(&[*byte]).unwrap();
        out.flush().unwrap();
    }
    drop(out);
    assert_eq!(String::from_utf8(console).unwrap(), "café \u{fffd}!\u{fffd}😀\u{fffd}");
}
