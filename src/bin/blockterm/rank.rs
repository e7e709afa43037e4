//! `blockterm rank`.

#[derive(clap::Args)]
pub struct Rank {}

impl Rank {
    pub fn run(self) -> blockterm::Result<String> {
        Ok(String::new())
    }
}
