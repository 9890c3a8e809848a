//! Fuzzes archives, and merging them.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::archive(data));
