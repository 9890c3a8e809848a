//! Why a request is refused, and the status that says so.

use std::time::Duration;

use axum::Json;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::http::StatusCode;
use axum::http::header::RETRY_AFTER;
use axum::response::{IntoResponse, Response};

use super::database::DatabaseError;
use crate::board::protocol::{Reason, Rejection};
use crate::board::text::{MAX_MESSAGE, printable};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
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
            message: printable(message.as_ref(), MAX_MESSAGE),
            retry_after: reason.is_temporary().then_some(1),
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

    /// Its status and headers around `body`.
    pub fn response_with(&self, body: impl IntoResponse) -> Response {
        let retry_after = self.retry_after.map(|seconds| [(RETRY_AFTER, seconds)]);
        (self.status(), retry_after, body).into_response()
    }
}

impl IntoResponse for Fault {
    fn into_response(self) -> Response {
        self.response_with(Json(Rejection { error: self.reason, message: self.message.clone() }))
    }
}

/// The cause goes to the log alone, since it may say more than a stranger should know.
impl From<DatabaseError> for Fault {
    fn from(error: DatabaseError) -> Self {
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
