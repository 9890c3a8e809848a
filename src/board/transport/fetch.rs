//! Requests through the browser.

use http::StatusCode;
use js_sys::{Uint8Array, encode_uri_component};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortSignal, DomException, Headers, RequestCache, RequestInit, RequestRedirect, Response,
};

use super::{Answer, REQUEST_TIMEOUT, Request, TOO_SLOW, unreachable};
use crate::board::address::Address;
use crate::board::error::BoardError;
use crate::board::share::MAX_CODE;

#[derive(Clone)]
pub(super) struct Connection {
    server: Address,
}

impl Connection {
    pub fn to(server: &Address) -> Self {
        Self { server: server.clone() }
    }

    pub async fn send(&self, request: &Request<'_>) -> Result<Answer, BoardError> {
        let response = fetch(request).await.map_err(|error| self.explain(&error))?;
        // A browser shows a page neither the status of a redirect nor where it leads.
        let status = StatusCode::from_u16(response.status())
            .map_err(|_| unreachable(&self.server, "it points to another address instead"))?;
        let body = match body_of(&response).await {
            Ok(body) if body.length() as usize <= MAX_CODE => Ok(body.to_vec()),
            Ok(_) => Err(unreachable(&self.server, "its answer is too large")),
            Err(error) => Err(self.explain(&error)),
        };
        Ok(Answer { status, location: None, body })
    }

    /// A page is not told why a request failed.
    fn explain(&self, error: &JsValue) -> BoardError {
        let name = error.dyn_ref().map(DomException::name);
        let why = match name.as_deref() {
            Some("TimeoutError") => TOO_SLOW,
            _ => "it is down, or this browser is offline or may not ask it from this page",
        };
        unreachable(&self.server, why)
    }
}

async fn fetch(request: &Request<'_>) -> Result<Response, JsValue> {
    let options = RequestInit::new();
    options.set_method(request.method.as_str());
    options.set_redirect(RequestRedirect::Manual);
    options.set_cache(RequestCache::NoCache);
    options.set_signal(Some(&AbortSignal::timeout_with_u32(REQUEST_TIMEOUT.as_millis() as u32)));
    let headers = Headers::new()?;
    if let Some(token) = request.token {
        headers.set("authorization", &format!("Bearer {token}"))?;
    }
    if let Some(json) = request.json {
        headers.set("content-type", "application/json")?;
        options.set_body(&Uint8Array::from(json));
    }
    options.set_headers(&headers);
    let window = web_sys::window().ok_or(JsValue::NULL)?;
    JsFuture::from(window.fetch_with_str_and_init(&url_of(request), &options)).await?.dyn_into()
}

fn url_of(request: &Request) -> String {
    let mut url = request.url.clone();
    for (index, (name, value)) in request.query.iter().enumerate() {
        let separator = if index == 0 { '?' } else { '&' };
        url += &format!("{separator}{name}={}", String::from(encode_uri_component(value)));
    }
    url
}

async fn body_of(response: &Response) -> Result<Uint8Array, JsValue> {
    Ok(Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?))
}
