//! Where a leaderboard server is.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use http::Uri;

/// A URL in one spelling, with no slash at its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    url: String,
    is_loopback: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a server's address looks like https://example.org or http://127.0.0.1:7878")]
pub struct AddressError;

impl Address {
    /// Whether it is on this machine.
    pub(super) fn is_loopback(&self) -> bool {
        self.is_loopback
    }

    /// What tokens are filed under, so that no server learns another's. This machine counts as one
    /// server, whatever it is called and whichever port is in use today.
    pub(super) fn token_key(&self) -> &str {
        if self.is_loopback { "localhost" } else { &self.url }
    }
}

impl FromStr for Address {
    type Err = AddressError;

    /// With no scheme it is HTTPS, except on this machine.
    fn from_str(text: &str) -> Result<Self, AddressError> {
        let text = text.trim();
        let (scheme, rest) = match text.split_once("://") {
            Some((scheme, rest)) => (Some(scheme), rest),
            None => (None, text),
        };
        let uri: Uri = format!("http://{rest}").parse().map_err(|_| AddressError)?;
        let authority = uri.authority().ok_or(AddressError)?;
        let has_bad_port = uri.port_u16().is_none() && authority.as_str() != authority.host();
        if authority.host().is_empty() || has_bad_port || rest.contains(['@', '?', '#']) {
            return Err(AddressError);
        }
        let host = authority.host().to_ascii_lowercase();
        let ip = host.trim_matches(['[', ']']).parse::<IpAddr>();
        let is_loopback = host == "localhost" || ip.is_ok_and(|ip| ip.is_loopback());
        let usual_scheme = if is_loopback { "http" } else { "https" };
        let scheme = scheme.unwrap_or(usual_scheme).to_ascii_lowercase();
        let usual_port = match scheme.as_str() {
            "http" => 80,
            "https" => 443,
            _ => return Err(AddressError),
        };
        let port = match uri.port_u16() {
            Some(port) if port != usual_port => format!(":{port}"),
            _ => String::new(),
        };
        let path = uri.path().trim_end_matches('/');
        Ok(Self { url: format!("{scheme}://{host}{port}{path}"), is_loopback })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.url)
    }
}
