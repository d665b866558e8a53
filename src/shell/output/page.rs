//! `--html`: the session as a page.

use std::io;
use std::path::{Path, PathBuf};

use crate::eval::{Error, Result, write_atomically};
use crate::render::Page;

/// A page that is being collected, and its file.
pub struct PageFile {
    pub page: Page,
    path: PathBuf,
}

impl PageFile {
    /// Fails now, rather than after an hour's work, if the file cannot be made.
    pub fn new(path: &Path) -> Result<Self> {
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let file = Self { page: Page::new(&title), path: path.into() };
        if path.is_dir() {
            return Err(file.failure(io::ErrorKind::IsADirectory.into()));
        }
        if !path.exists() {
            let folder = Path::new(".").join(path.parent().unwrap_or(path));
            tempfile::tempfile_in(folder).map_err(|cause| file.failure(cause.kind().into()))?;
        }
        Ok(file)
    }

    pub fn write(&self) -> Result<()> {
        write_atomically(&self.path, self.page.html().as_bytes())
            .map_err(|cause| self.failure(cause))
    }

    fn failure(&self, cause: io::Error) -> Error {
        let cause = match cause.kind() {
            io::ErrorKind::NotFound => "there is no such folder".into(),
            _ => cause.to_string(),
        };
        Error::new(format!("cannot write {}: {cause}", self.path.display()))
    }
}
