//! `--html` and `--latex`: the session as a page.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::{self, Context};
use crate::eval::{Destination, Result, are_one_file, check_writable, write_file};
use crate::render::{Markup, Page, PageBlock};
use crate::shell::arguments::PageRequest;

/// The pages that are being collected. Clones share them, so that a signal's thread can write them
/// whatever the session is waiting for.
#[derive(Clone, Default)]
pub struct Pages(Arc<Mutex<Vec<PageFile>>>);

struct PageFile {
    page: Page,
    markup: Markup,
    path: PathBuf,
}

impl Pages {
    /// Fails now, rather than after an hour's work, if a file cannot be made.
    pub fn new<'a>(requests: impl Iterator<Item = PageRequest<'a>>) -> Result<Self> {
        let file = |PageRequest { markup, path }| {
            check_writable(path)?;
            let page = Page::new(markup, &path.file_stem().unwrap_or_default().to_string_lossy());
            Ok(PageFile { page, markup, path: path.into() })
        };
        Ok(Self(Arc::new(Mutex::new(requests.map(file).collect::<Result<_>>()?))))
    }

    fn lock(&self) -> MutexGuard<'_, Vec<PageFile>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_empty(&self) -> bool {
        self.lock().is_empty()
    }

    pub fn push(&self, block: PageBlock, ctx: &Context) -> base::Result<()> {
        self.lock().iter_mut().try_for_each(|file| file.page.push(block, ctx))
    }

    /// Brings the files up to date. A stream cannot take back what it has, so it waits for the end.
    pub fn update(&self) -> Result<()> {
        let is_replaced =
            |file: &&PageFile| matches!(Destination::of(&file.path), Destination::File(_));
        write(self.lock().iter().filter(is_replaced))
    }

    /// Writes the pages for the last time.
    pub fn close(&self) -> Result<()> {
        let mut files = self.lock();
        let written = write(files.iter());
        files.clear();
        written
    }

    /// Gives up the page that would replace `script`, if there is one, and says which it was.
    pub fn spare(&self, script: &Path) -> Option<Markup> {
        let mut files = self.lock();
        let place = files.iter().position(|file| are_one_file(&file.path, script))?;
        Some(files.remove(place).markup)
    }

    pub fn discard(&self) {
        self.lock().clear();
    }

    /// Writes the pages so far, and lets no other write begin while `end` may end the process.
    pub fn write_before(&self, end: impl FnOnce(Result<()>)) {
        let files = self.lock();
        end(write(files.iter()));
    }
}

/// One file that cannot be written does not cost the other.
fn write<'a>(files: impl Iterator<Item = &'a PageFile>) -> Result<()> {
    let outcomes: Vec<_> = files.map(|file| write_file(&file.path, file.page.text())).collect();
    outcomes.into_iter().collect()
}
