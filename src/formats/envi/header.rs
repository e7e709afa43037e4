//! ENVI's text header: `key = value` lines, where a value in braces may span several.

use std::collections::HashMap;
use std::str::FromStr;

use crate::formats::Parsed;

pub struct Header(HashMap<String, String>);

impl Header {
    pub fn parse(text: &str) -> Parsed<Self> {
        let mut fields = HashMap::new();
        let mut lines = text.lines().filter(|line| !line.trim_start().starts_with(';'));
        while let Some(line) = lines.next() {
            let Some((key, value)) = line.split_once('=') else { continue };
            let key = key.replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
            let mut value = value.trim().to_string();
            let mut open = value.starts_with('{') && !value.contains('}');
            while open {
                let line =
                    lines.next().ok_or_else(|| format!("it is truncated: \"{key}\" has no closing }}"))?;
                value.extend([" ", line]);
                open = !line.contains('}');
            }
            fields.insert(key, value.trim().trim_matches(['{', '}']).trim().to_string());
        }
        Ok(Self(fields))
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub fn optional<T: FromStr>(&self, key: &str) -> Parsed<Option<T>> {
        let parse = |text: &str| text.parse().map_err(|_| format!("\"{key}\" cannot be \"{text}\""));
        self.text(key).map(parse).transpose()
    }

    pub fn required<T: FromStr>(&self, key: &str) -> Parsed<T> {
        self.optional(key)?.ok_or_else(|| format!("the header does not give \"{key}\""))
    }

    /// A list, if it is there and has `length` valid items.
    pub fn list<T: FromStr>(&self, key: &str, length: usize) -> Option<Vec<T>> {
        let items: Option<Vec<_>> =
            self.text(key)?.split_terminator(',').map(|item| item.trim().parse().ok()).collect();
        items.filter(|items| items.len() == length)
    }
}
