//! JavaScript values that know their own names, so that every refusal can say which one is wrong.

use js_sys::{Array, Float64Array, Object, Reflect, Symbol};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::{Error, MAX_ENTRIES, Result};

/// No list of blocks, ranks or indices is longer.
const LONGEST_LIST: u32 = 1_000_000;

pub struct Field {
    pub name: String,
    pub value: JsValue,
}

impl Field {
    pub fn new(name: &str, value: JsValue) -> Self {
        Self { name: name.into(), value }
    }

    pub fn refuse(&self, allowed: &str) -> Error {
        Error::invalid(&self.name, describe(&self.value), allowed)
    }

    /// A property of this object, named after it.
    pub fn get(&self, key: &str) -> Result<Self> {
        let value = Reflect::get(self.object()?, &key.into()).map_err(|_| self.refuse("a plain object"))?;
        Ok(Self { name: format!("{}.{key}", self.name), value })
    }

    /// A `Map` or a `Promise` has no keys, and would pass for empty options.
    fn object(&self) -> Result<&Object> {
        Object::try_from(&self.value)
            .filter(|object| !object.is_array() && class_of(object).is_none())
            .ok_or_else(|| self.refuse("a plain object"))
    }

    /// Refuses any other property, so that a misspelt one is not silently ignored.
    pub fn only(&self, known: &[&str]) -> Result<()> {
        let mut keys = Object::keys(self.object()?).into_iter().filter_map(|key| key.as_string());
        match keys.find(|key| !known.contains(&key.as_str())) {
            None => Ok(()),
            Some(key) => Err(Error::invalid(
                format!("{}.{key}", self.name),
                "unknown",
                format!("one of {}", known.join(", ")),
            )),
        }
    }

    /// `None` for `undefined` and `null`.
    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        if self.value.is_null_or_undefined() { Ok(None) } else { read(self).map(Some) }
    }

    pub fn number(&self) -> Result<f64> {
        self.value.as_f64().ok_or_else(|| self.refuse("a number"))
    }

    pub fn whole(&self) -> Result<u32> {
        let whole = self.value.as_f64().filter(|&number| f64::from(number as u32) == number);
        whole.map(|number| number as u32).ok_or_else(|| self.refuse("a whole number from 0 to 4294967295"))
    }

    pub fn count(&self) -> Result<usize> {
        Ok(self.whole()? as usize)
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.refuse("true or false"))
    }

    /// Any type that serde can read, refused as not being `allowed`.
    pub fn parse<T: DeserializeOwned>(&self, allowed: &str) -> Result<T> {
        serde_wasm_bindgen::from_value(self.value.clone()).map_err(|_| self.refuse(allowed))
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let array = self.value.dyn_ref::<Array>().filter(|array| array.length() <= LONGEST_LIST);
        let items =
            array.ok_or_else(|| self.refuse("an array of at most a million items"))?.iter().enumerate();
        items.map(|(index, value)| read(&Self { name: format!("{}[{index}]", self.name), value })).collect()
    }

    /// Copies a `Float64Array` in, unless it is past the limit or memory is short.
    pub fn floats(&self) -> Result<Vec<f64>> {
        let array = self.value.dyn_ref::<Float64Array>().ok_or_else(|| self.refuse("a Float64Array"))?;
        let length = array.length() as usize;
        if length > MAX_ENTRIES || Vec::<f64>::new().try_reserve_exact(length).is_err() {
            let allowed = format!("at most {MAX_ENTRIES}, and fit in the memory that is left");
            return Err(Error::invalid(format!("{}.length", self.name), length, allowed));
        }
        // A detached array has length 0, and throws if it is copied.
        Ok(if length == 0 { Vec::new() } else { array.to_vec() })
    }
}

fn describe(value: &JsValue) -> String {
    if let Some(text) = value.as_string() {
        format!("\"{}\"", text.chars().take(40).collect::<String>())
    } else if let Some(number) = value.as_f64() {
        js_sys::Number::from(number).to_string_with_radix(10).map_or_else(|_| "a number".into(), String::from)
    } else if let Some(flag) = value.as_bool() {
        flag.to_string()
    } else if value.is_null_or_undefined() {
        "missing".into()
    } else if let Some(array) = value.dyn_ref::<Array>() {
        format!("an array of {}", array.length())
    } else {
        match class_of(value) {
            Some(class) if class.starts_with(['A', 'I']) => format!("an {class}"),
            Some(class) => format!("a {class}"),
            None if value.is_object() => "an object".into(),
            None => format!("a {}", value.js_typeof().as_string().unwrap_or_default()),
        }
    }
}

/// The name of a built-in class, such as "Float32Array", "Map" or "Promise". A plain object has none.
fn class_of(value: &JsValue) -> Option<String> {
    Reflect::get(value, &Symbol::to_string_tag()).ok()?.as_string()
}
