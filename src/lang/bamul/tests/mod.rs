//! Tests of BAMUL.
