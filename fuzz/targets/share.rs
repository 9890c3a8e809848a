//! Fuzzes share codes.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::share(data));
