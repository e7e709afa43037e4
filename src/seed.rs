use crate::{Error, Result};

/// A fresh seed from the operating system or the browser.
pub fn random_seed() -> Result<u32> {
    getrandom::u32().map_err(|cause| Error::invalid("the random source", cause, "available"))
}
