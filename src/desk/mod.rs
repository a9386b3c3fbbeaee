//! The review desk: a local web page on which the teacher settles one answer after another.
//!
//! The [`server`] hands each request that passes the [`gate`] to the [`routes`]. The [`docket`]
//! holds the class and takes decisions, [`exhibits`] are the students' own pages, and [`views`] is
//! what the scripts in `page/` are told.

mod docket;
mod exhibits;
mod gate;
mod likeness;
mod media;
mod message;
mod routes;
mod server;
mod transcriber;
mod views;

pub(crate) use docket::Docket;
pub(crate) use routes::{Desk, Printout};
pub(crate) use server::Server;
pub(crate) use transcriber::Transcriber;
