//! The proxy that the player's environment names.

use ureq::{Proxy, ProxyProtocol};

use super::address::Address;

/// The first of these that is set counts.
const VARIABLES: [&str; 6] =
    ["ALL_PROXY", "all_proxy", "HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"];

/// It names the variable and not its value, which may hold a password.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} does not name a proxy; one looks like socks5://host:1080 or http://host:3128")]
pub struct ProxyError(&'static str);

/// `None` if `server` is reached directly. A proxy that cannot be used is never just skipped.
pub(super) fn for_server(server: &Address) -> Result<Option<Proxy>, ProxyError> {
    if server.is_loopback() {
        return Ok(None);
    }
    let read = |variable| {
        let value = std::env::var(variable).ok().filter(|value| !value.trim().is_empty())?;
        Some((variable, value))
    };
    let Some((variable, url)) = VARIABLES.into_iter().find_map(read) else { return Ok(None) };
    let proxy = parse(url.trim()).map_err(|_| ProxyError(variable))?;
    Ok((!is_exempt(server)).then_some(proxy))
}

/// A SOCKS 5 proxy is always given the server's name, which this machine may be unable to look up.
fn parse(url: &str) -> Result<Proxy, ureq::Error> {
    let proxy = Proxy::new(url)?;
    match url.split_once("://") {
        Some((_, rest)) if proxy.protocol() == ProxyProtocol::Socks5 => {
            Proxy::new(&format!("socks5h://{rest}"))
        }
        _ => Ok(proxy),
    }
}

/// Whether `NO_PROXY` covers it.
fn is_exempt(server: &Address) -> bool {
    let Ok(uri) = server.to_string().parse() else { return false };
    Proxy::try_from_env().is_some_and(|proxy| proxy.is_no_proxy(&uri))
}
