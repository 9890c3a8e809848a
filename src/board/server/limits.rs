//! What the operator allows.

use std::time::Duration;

#[derive(Clone, Debug)]
pub struct Limits {
    /// Bytes in a submission.
    pub body: usize,
    /// For verifying one.
    pub time: Duration,
    /// Bytes that its machines may hold.
    pub memory: usize,
    /// Verifications at once.
    pub verifiers: usize,
    /// Requests a minute from one address; 0 for no limit.
    pub rate: u32,
    /// Whether to believe `X-Forwarded-For`.
    pub behind_proxy: bool,
}
