//! Refusals, as JSON for programs and as a page for people.

use std::time::Duration;

use axum::Json;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::http::header::RETRY_AFTER;
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Response};

use super::pages;
use crate::board::Reason;
use crate::board::name::printable;
use crate::board::protocol::Rejection;

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub reason: Reason,
    pub message: String,
    /// In seconds.
    retry_after: Option<u64>,
}

impl Fault {
    pub fn new(reason: Reason, message: impl AsRef<str>) -> Self {
        Self {
            reason,
            message: printable(message.as_ref(), 500),
            retry_after: reason.is_passing().then_some(1),
        }
    }

    pub fn rate_limited(wait: Duration) -> Self {
        let seconds = wait.as_secs() + 1;
        let message = format!("too many requests from your address; try again in {seconds} s");
        Self { retry_after: Some(seconds), ..Self::new(Reason::RateLimited, message) }
    }

    pub fn name_taken(name: &impl std::fmt::Display) -> Self {
        Self::new(
            Reason::NameTaken,
            format!("the name \"{name}\" is taken; if it is yours, bring its tokens.ron"),
        )
    }

    pub fn status(&self) -> StatusCode {
        match self.reason {
            Reason::BadRequest | Reason::Unknown => StatusCode::BAD_REQUEST,
            Reason::BadToken => StatusCode::UNAUTHORIZED,
            Reason::NameTaken => StatusCode::FORBIDDEN,
            Reason::NotFound => StatusCode::NOT_FOUND,
            Reason::RulesDiffer => StatusCode::CONFLICT,
            Reason::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Reason::Failed | Reason::TooSlow => StatusCode::UNPROCESSABLE_ENTITY,
            Reason::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Reason::Busy | Reason::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
        }
    }

    /// In the form that suits whoever asked for `uri`.
    pub fn answer(self, uri: &Uri) -> Response {
        if uri.path().starts_with("/api/") {
            self.into_response()
        } else {
            self.with(pages::apology(&self, uri))
        }
    }

    fn with(&self, body: impl IntoResponse) -> Response {
        (self.status(), self.retry_after.map(|seconds| [(RETRY_AFTER, seconds)]), body)
            .into_response()
    }
}

impl IntoResponse for Fault {
    fn into_response(self) -> Response {
        self.with(Json(Rejection { error: self.reason, message: self.message.clone() }))
    }
}

/// The cause goes to the log alone, since it may say more about the database than a stranger should know.
impl From<sqlx::Error> for Fault {
    fn from(error: sqlx::Error) -> Self {
        tracing::error!("database: {error}");
        Self::new(Reason::Unavailable, "the database is not available; try again later")
    }
}

impl From<tokio::task::JoinError> for Fault {
    fn from(error: tokio::task::JoinError) -> Self {
        tracing::error!("{error}");
        Self::new(Reason::Unavailable, "something went wrong in the server")
    }
}

impl From<QueryRejection> for Fault {
    fn from(rejection: QueryRejection) -> Self {
        Self::new(Reason::BadRequest, rejection.body_text())
    }
}

impl From<PathRejection> for Fault {
    fn from(rejection: PathRejection) -> Self {
        Self::new(Reason::BadRequest, rejection.body_text())
    }
}
