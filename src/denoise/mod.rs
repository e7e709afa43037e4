//! `denoise`.
