//! Fuzzes links to the game's page.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::link(data));
