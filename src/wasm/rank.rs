//! `rank` for JavaScript.
