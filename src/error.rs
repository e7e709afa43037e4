use std::fmt::Display;

/// Why a call was refused. The message is written for the person who gave the input.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or option has a value that is not allowed.
    #[error("{field} is {value}, but must be {allowed}")]
    Invalid {
        /// The field's name, as the JavaScript API spells it.
        field: String,
        /// What was given.
        value: String,
        /// What would have been accepted.
        allowed: String,
    },
    /// A file cannot be read or written.
    #[error("{name}: {cause}")]
    File {
        /// The file's name.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
}

/// A value, or the [`Error`] that refused it.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn invalid(field: impl Display, value: impl Display, allowed: impl Display) -> Self {
        Self::Invalid { field: field.to_string(), value: value.to_string(), allowed: allowed.to_string() }
    }
}
