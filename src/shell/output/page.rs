//! `--html`: the session as a page.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::{self, Context};
use crate::eval::{Destination, Result, are_one_file, check_writable, write_file};
use crate::render::{Page, PageBlock};

/// A page that is being collected, and its file. Clones share the page, so that a signal's thread
/// can write it whatever the session is waiting for.
#[derive(Clone)]
pub struct PageFile {
    /// Absent once it is closed.
    page: Arc<Mutex<Option<Page>>>,
    path: Arc<Path>,
}

impl PageFile {
    /// Fails now, rather than after an hour's work, if the file cannot be made.
    pub fn new(path: &Path) -> Result<Self> {
        check_writable(path)?;
        let page = Page::new(&path.file_stem().unwrap_or_default().to_string_lossy());
        Ok(Self { page: Arc::new(Mutex::new(Some(page))), path: path.into() })
    }

    fn lock(&self) -> MutexGuard<'_, Option<Page>> {
        self.page.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn push(&self, block: PageBlock, ctx: &Context) -> base::Result<()> {
        self.lock().as_mut().map_or(Ok(()), |page| page.push(block, ctx))
    }

    fn write(&self, page: Option<&Page>) -> Result<()> {
        page.map_or(Ok(()), |page| write_file(&self.path, &page.html()))
    }

    /// Brings the file up to date. A stream cannot take back what it has, so it waits for the end.
    pub fn update(&self) -> Result<()> {
        let is_replaced = matches!(Destination::of(&self.path), Destination::File(_));
        self.write(self.lock().as_ref().filter(|_| is_replaced))
    }

    /// Writes the page for the last time.
    pub fn close(&self) -> Result<()> {
        self.write(self.lock().take().as_ref())
    }

    pub fn would_replace(&self, file: &Path) -> bool {
        are_one_file(&self.path, file)
    }

    pub fn discard(self) {
        self.lock().take();
    }

    /// Writes the page so far, and lets no other write begin while `end` may end the process.
    pub fn write_before(&self, end: impl FnOnce(Result<()>)) {
        let page = self.lock();
        end(self.write(page.as_ref()));
    }
}
