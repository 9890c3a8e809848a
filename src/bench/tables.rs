//! The workloads that are measured.

use super::workload::Workload;
use crate::lang::Language::{Armok, Bamul, Orcish};

const MILLION: u64 = 1_000_000;

/// A workload that is run at its usual size and at ten times that.
pub(super) struct Growth {
    pub unit: &'static str,
    pub usual_size: usize,
    pub workload: fn(usize) -> Workload,
}

pub(super) const GROWTH: &[Growth] = &[
    Growth {
        unit: "dwarves",
        usual_size: 1000,
        workload: |count| Workload::dwarves(count).stopped_at(2000),
    },
    Growth {
        unit: "tasks",
        usual_size: 1000,
        workload: |count| Workload::senders(count).stopped_at(200 * count as u64),
    },
    Growth {
        unit: "robots",
        usual_size: 400,
        workload: |count| Workload::robots(count).stopped_at(2000),
    },
    Growth {
        unit: "bytes of Armok",
        usual_size: 100_000,
        workload: |bytes| Workload::new(Armok, "+".to_owned() + &fill("><md", bytes)),
    },
    Growth {
        unit: "bytes of BAMUL",
        usual_size: 100_000,
        workload: |bytes| Workload::new(Bamul, fill("+X1N ", bytes)),
    },
    Growth {
        unit: "bytes of Orcish",
        usual_size: 100_000,
        workload: |bytes| Workload::new(Orcish, fill("1 2 + . ", bytes)),
    },
    Growth {
        unit: "bytes of Conker",
        usual_size: 100_000,
        workload: |bytes| Workload::task(1, &format!("x=0;{}", "x = x + 1;".repeat(bytes / 11))),
    },
    Growth {
        unit: "values of input",
        usual_size: 100_000,
        workload: |values| Workload::task(1, GATHER).fed(values),
    },
];

/// `code` over and over, to about so many bytes.
fn fill(code: &str, bytes: usize) -> String {
    code.repeat(bytes / code.len())
}

const GATHER: &str = "all = [];x <- $in;while x; all = all + [x]; x <- $in;len(all) -> $out";
const CHURN: &str =
    "a = [0];while len(a) < 100000; a = a + a;i = 0;loop; a[i % 100000] = i; i = i + 1";

/// A long run to seek in.
pub(super) struct Travel {
    pub name: &'static str,
    pub turns: u64,
    pub workload: fn() -> Workload,
}

pub(super) const TRAVEL: &[Travel] = &[
    Travel { name: "Armok, 100 dwarves", turns: MILLION, workload: || Workload::dwarves(100) },
    Travel {
        name: "BAMUL, 100 robots digging",
        turns: MILLION,
        workload: || Workload::robots(100),
    },
    Travel {
        name: "Orcish, speaking",
        turns: MILLION,
        workload: || Workload::new(Orcish, "0 ( 1+ D Z 1 )"),
    },
    Travel { name: "Conker, 1,000 tasks", turns: MILLION, workload: || Workload::senders(1000) },
    Travel {
        name: "Conker, changing a large array",
        turns: MILLION,
        workload: || Workload::task(1, CHURN),
    },
    Travel {
        name: "Conker, nesting arrays",
        turns: MILLION,
        workload: || Workload::task(1, "a = 0;loop; a = [a]"),
    },
    Travel {
        name: "Conker, writing in every turn",
        turns: MILLION,
        workload: || Workload::task(1, "loop; [1, 2] -> $out"),
    },
    Travel {
        name: "BAMUL, writing in every turn",
        turns: MILLION,
        workload: || Workload::new(Bamul, ":A X GA"),
    },
    Travel { name: "Armok, 1 dwarf", turns: 500 * MILLION, workload: || Workload::dwarves(1) },
    Travel { name: "Armok, 100,000 dwarves", turns: 2000, workload: || Workload::dwarves(100_000) },
    Travel {
        name: "Conker, 100,000 tasks",
        turns: MILLION,
        workload: || Workload::senders(99_999),
    },
];
