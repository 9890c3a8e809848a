//! The limit on each address's requests and verifying time.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::visitor::Visitor;

/// An address may use up this long's allowance at once.
const WINDOW: Duration = Duration::from_secs(60);
/// The verifying time that counts as one more request.
const TIME_PER_REQUEST: Duration = Duration::from_millis(100);
/// The rate that pays for one core's worth of verifying.
pub const RATE_PER_CORE: u32 = (WINDOW.as_millis() / TIME_PER_REQUEST.as_millis()) as u32;

pub struct Throttle {
    /// What one request costs. Zero if there is no limit.
    cost: Duration,
    debts: Mutex<Debts>,
}

struct Debts {
    /// When each visitor's past requests will have been paid off.
    paid_off: HashMap<Visitor, Instant>,
    /// When those who owe nothing were last forgotten.
    tidied: Instant,
}

impl Throttle {
    pub fn new(requests_a_minute: u32) -> Self {
        Self {
            cost: WINDOW.checked_div(requests_a_minute).unwrap_or_default(),
            debts: Mutex::new(Debts { paid_off: HashMap::new(), tidied: Instant::now() }),
        }
    }

    /// Counts a request, or says how long it must wait.
    pub fn admit(&self, visitor: Visitor, now: Instant) -> Result<(), Duration> {
        self.with_debt(visitor, now, |paid_off| {
            let debt = *paid_off + self.cost - now;
            if debt > WINDOW {
                return Err(debt - WINDOW);
            }
            *paid_off += self.cost;
            Ok(())
        })
    }

    pub fn bill(&self, visitor: Visitor, now: Instant, verifying: Duration) {
        let requests = verifying.div_duration_f64(TIME_PER_REQUEST);
        self.with_debt(visitor, now, |paid_off| *paid_off += self.cost.mul_f64(requests));
    }

    fn with_debt<T>(
        &self,
        visitor: Visitor,
        now: Instant,
        change: impl FnOnce(&mut Instant) -> T,
    ) -> T {
        let mut debts = self.debts.lock().unwrap_or_else(PoisonError::into_inner);
        if now > debts.tidied + WINDOW {
            debts.paid_off.retain(|_, paid_off| *paid_off > now);
            debts.tidied = now;
        }
        let paid_off = debts.paid_off.entry(visitor).or_insert(now);
        *paid_off = if self.cost.is_zero() { now } else { now.max(*paid_off) };
        change(paid_off)
    }
}
