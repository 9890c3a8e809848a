//! Where a leaderboard server is.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use ureq::http::Uri;

/// A URL in one spelling, with no slash at its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    url: String,
    pub(super) is_loopback: bool,
}

impl Address {
    /// What tokens are filed under, so that no server learns another's. This machine counts as one server, whatever
    /// it is called and whichever port is in use today.
    pub(super) fn realm(&self) -> &str {
        if self.is_loopback { "localhost" } else { &self.url }
    }
}

impl FromStr for Address {
    type Err = String;

    /// With no scheme it is HTTPS, except on this machine.
    fn from_str(text: &str) -> Result<Self, String> {
        let wrong = || {
            "a server's address looks like https://example.org or http://127.0.0.1:7878".to_owned()
        };
        let (scheme, rest) =
            text.trim().split_once("://").map_or((None, text.trim()), |(a, b)| (Some(a), b));
        let uri: Uri = format!("http://{rest}").parse().map_err(|_| wrong())?;
        let (host, authority) = uri.host().zip(uri.authority()).ok_or_else(wrong)?;
        let bad_port = uri.port_u16().is_none() && authority.as_str() != host;
        if host.is_empty() || bad_port || rest.contains(['@', '?', '#']) {
            return Err(wrong());
        }
        let host = host.to_ascii_lowercase();
        let is_loopback = host == "localhost"
            || host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok_and(|ip| ip.is_loopback());
        let scheme =
            scheme.unwrap_or(if is_loopback { "http" } else { "https" }).to_ascii_lowercase();
        let usual_port = match scheme.as_str() {
            "http" => 80,
            "https" => 443,
            _ => return Err(wrong()),
        };
        let port = uri
            .port_u16()
            .filter(|&port| port != usual_port)
            .map(|port| format!(":{port}"))
            .unwrap_or_default();
        Ok(Self {
            url: format!("{scheme}://{host}{port}{}", uri.path().trim_end_matches('/')),
            is_loopback,
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.url)
    }
}
