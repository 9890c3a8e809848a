//! What the handlers take from a request.

use std::sync::Arc;

use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};

use super::app::{App, BoardQuery};

pub type AppState = State<Arc<App>>;
/// These two are taken as results so that a bad one is refused in our own words.
pub type QueryResult = Result<Query<BoardQuery>, QueryRejection>;
pub type PathResult<T> = Result<Path<T>, PathRejection>;
