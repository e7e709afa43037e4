//! Flags that take one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

pub const NOISE_ASSUMPTIONS: &[&str] = &["auto", "white", "none"];

/// One of the names by which JSON and JavaScript know the values of `T`.
pub fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value(name.into()))
}
