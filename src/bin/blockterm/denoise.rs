//! `blockterm denoise`.

#[derive(clap::Args)]
pub struct Denoise {}

impl Denoise {
    pub fn run(self) -> blockterm::Result<String> {
        Ok(String::new())
    }
}
