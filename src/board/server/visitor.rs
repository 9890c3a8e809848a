//! Who a request is from, as far as the limits are concerned.

use std::net::{IpAddr, Ipv6Addr};

use axum::http::HeaderMap;

/// The bits of an IPv6 address that tell homes apart.
const IPV6_NETWORK_MASK: u128 = u128::MAX << 64;

/// An IPv4 address or an IPv6 /64, since one home has the whole of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visitor(IpAddr);

impl Visitor {
    pub fn at(address: IpAddr) -> Self {
        Self(match address.to_canonical() {
            IpAddr::V6(address) => {
                Ipv6Addr::from_bits(address.to_bits() & IPV6_NETWORK_MASK).into()
            }
            address => address,
        })
    }
}

/// The last address in `X-Forwarded-For`, which is the proxy's own word. The client can write the
/// others. Some proxies add a port, and brackets or quotes.
pub fn forwarded_address(headers: &HeaderMap) -> Option<IpAddr> {
    let header = headers.get_all("x-forwarded-for").iter().next_back()?;
    // As bytes, or a client could hide the proxy's address behind one that is not ASCII.
    let last = header.as_bytes().rsplit(|&byte| byte == b',').next()?;
    let last = str::from_utf8(last).ok()?.trim().trim_matches('"');
    let parse = |text: &str| text.trim_matches(['[', ']']).parse().ok();
    let without_port = || {
        let (address, port) = last.rsplit_once(':')?;
        port.parse::<u16>().ok().and(parse(address))
    };
    parse(last).or_else(without_port)
}
