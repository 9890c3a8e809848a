//! The stated limits, which keep every turn short and every run well under a gigabyte.

/// Tasks in a program, each instance of a multi-task counted.
pub const MAX_TASKS: usize = 100_000;
/// Brackets within brackets, and blocks within blocks.
pub const MAX_NESTING: usize = 200;
/// Characters in a name.
pub const MAX_NAME: usize = 100;
/// Names, different constants and half-finished results in one task.
pub const MAX_SLOTS: usize = 60_000;
/// The same, over all tasks.
pub const MAX_ALL_SLOTS: usize = 4_000_000;
/// Values in an array, those of the arrays inside it included. That bounds its depth too.
pub const MAX_ARRAY: usize = 1_000_000;
/// Values in all the arrays that exist at one time. A copy that has not been changed takes no room.
pub const MAX_HELD: usize = 8_000_000;
/// What an array or range counts towards [`MAX_HELD`] before its first value.
pub const ARRAY_OVERHEAD: usize = 6;
/// Values copied or compared, and bytes printed, by all tasks in one turn.
pub const MAX_TURN_WORK: u64 = 16_000_000;
/// Bytes in one printed value.
pub const MAX_PRINTED: usize = 16 << 20;
/// Run-time errors that are kept to be reported.
pub const MAX_FAULTS: usize = 20;
