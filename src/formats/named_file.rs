//! A file as it is given, and what its name alone says about it.

/// Endings of the previews, statistics, projections and descriptions that programs leave beside data.
const SIDECARS: [&str; 19] = [
    "aux", "bmp", "enp", "gif", "jpeg", "jpg", "json", "log", "md", "ovr", "pdf", "png", "prj", "roi", "sta",
    "stx", "tfw", "wld", "xml",
];

/// A file's name and contents.
#[derive(Debug, Clone, Copy)]
pub struct NamedFile<'a> {
    /// Used in messages, to name arrays, and to pair an ENVI header with its data.
    pub name: &'a str,
    /// The whole file.
    pub bytes: &'a [u8],
}

impl NamedFile<'_> {
    /// The name in lower case, without its folders.
    fn base_name(&self) -> String {
        self.name.rsplit(['/', '\\']).next().unwrap_or(self.name).to_lowercase()
    }

    /// In lower case, without its dot, and from before any `.gz`.
    pub(super) fn ending(&self) -> String {
        self.base_name().trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, ending)| ending).into()
    }

    /// Whether it is a kind of file that only accompanies data.
    pub(super) fn is_sidecar(&self) -> bool {
        let name = self.base_name();
        SIDECARS.contains(&self.ending().as_str())
            || ["readme", "license", "licence"].iter().any(|start| name.starts_with(start))
    }
}
