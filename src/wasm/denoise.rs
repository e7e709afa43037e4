//! `denoise` for JavaScript.
