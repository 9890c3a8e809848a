//! Fuzzes the level reader.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::level(data));
