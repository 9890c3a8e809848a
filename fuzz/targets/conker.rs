//! Fuzzes Conker's parser, editor help and machine.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| deepworks::fuzz::language("conker", data));
