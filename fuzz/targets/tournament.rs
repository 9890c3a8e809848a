//! Fuzzes the tournament file.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::tournament(data));
