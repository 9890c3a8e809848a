//! The limit on each address's requests and verifying time.

use std::collections::HashMap;
use std::net::{IpAddr, Ipv6Addr};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// An address may use up this long's allowance at once.
const WINDOW: Duration = Duration::from_secs(60);
/// The verifying time that counts as one more request.
const TIME_PER_REQUEST: Duration = Duration::from_millis(100);

/// An IPv4 address or an IPv6 /64, since one home has the whole of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visitor(IpAddr);

impl Visitor {
    pub fn at(address: IpAddr) -> Self {
        Self(match address.to_canonical() {
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        })
    }
}

pub struct Throttle {
    /// What one request costs. Zero if there is no limit.
    cost: Duration,
    debts: Mutex<Debts>,
}

struct Debts {
    /// When each visitor's past requests will have been paid off.
    until: HashMap<Visitor, Instant>,
    swept: Instant,
}

impl Throttle {
    pub fn new(requests_a_minute: u32) -> Self {
        let debts = Mutex::new(Debts { until: HashMap::new(), swept: Instant::now() });
        Self { cost: WINDOW.checked_div(requests_a_minute).unwrap_or_default(), debts }
    }

    /// Counts a request, or says how long it must wait.
    pub fn admit(&self, visitor: Visitor, now: Instant) -> Result<(), Duration> {
        self.with_debt(visitor, now, |until| {
            match (*until + self.cost - now).saturating_sub(WINDOW) {
                Duration::ZERO => {
                    *until += self.cost;
                    Ok(())
                }
                wait => Err(wait),
            }
        })
    }

    pub fn bill(&self, visitor: Visitor, now: Instant, verifying: Duration) {
        self.with_debt(visitor, now, |until| {
            *until += self.cost.mul_f64(verifying.div_duration_f64(TIME_PER_REQUEST))
        });
    }

    fn with_debt<T>(
        &self,
        visitor: Visitor,
        now: Instant,
        change: impl FnOnce(&mut Instant) -> T,
    ) -> T {
        let mut debts = self.debts.lock().unwrap_or_else(PoisonError::into_inner);
        if now > debts.swept + WINDOW {
            debts.until.retain(|_, until| *until > now);
            debts.swept = now;
        }
        let until = debts.until.entry(visitor).or_insert(now);
        *until = if self.cost.is_zero() { now } else { now.max(*until) };
        change(until)
    }
}
