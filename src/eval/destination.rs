//! The files that `save`, `Plot`, `--html` and `--latex` write.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::{Error, Result};

/// Linux follows no more links in a row.
const MAX_LINKS: usize = 40;

/// What a file name leads to.
pub enum Destination {
    /// A plain file, at the end of any links. It need not exist.
    File(PathBuf),
    /// A device, a pipe, or a file that the caller holds open, as in `/dev/fd/3`.
    Stream,
    /// The file that a standard stream is redirected to. Opened again, it would have a second
    /// position, and the two would overwrite each other.
    Standard(Handle),
}

impl Destination {
    pub fn of(path: &Path) -> Self {
        if path.exists() && !path.is_file() {
            return Self::Stream;
        }
        let mut standard = [Handle::stdout(), Handle::stderr()].into_iter().flatten();
        if let Some(stream) = standard.find(|stream| leads_to(path, stream)) {
            return Self::Standard(stream);
        }
        let descriptors = Path::new("/dev/fd").canonicalize().ok();
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            if descriptors.is_some() && folder(&path).canonicalize().ok() == descriptors {
                break;
            }
            match path.read_link() {
                Ok(target) => path = folder(&path).join(target),
                Err(_) => return Self::File(path),
            }
        }
        // If the links go round in a circle, opening it will say so.
        Self::Stream
    }
}

/// Whether `path` is an open plain file, under any of its names.
pub fn leads_to(path: &Path, file: &Handle) -> bool {
    // Opening a named pipe would wait for its other end.
    path.is_file() && Handle::from_path(path).is_ok_and(|own| own == *file)
}

/// Whether two names lead to one plain file.
pub fn are_one_file(path: &Path, other: &Path) -> bool {
    path.is_file() && Handle::from_path(path).is_ok_and(|file| leads_to(other, &file))
}

/// Replaces a plain file whole, or adds to a stream.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let bytes = contents.as_ref();
    let written = match Destination::of(path) {
        Destination::File(target) => replace(&target, bytes),
        Destination::Stream => {
            File::options().append(true).open(path).and_then(|mut file| file.write_all(bytes))
        }
        Destination::Standard(stream) => stream.as_file().write_all(bytes),
    };
    written.map_err(|cause| failure(path, &cause))
}

/// Fails if [`write_file`] is sure to, and changes nothing.
pub fn check_writable(path: &Path) -> Result<()> {
    let checked = match Destination::of(path) {
        Destination::File(target) => draft(&target).map(drop),
        _ if path.is_dir() => Err(ErrorKind::IsADirectory.into()),
        _ => path.metadata().map(drop),
    };
    checked.map_err(|cause| failure(path, &cause))
}

/// The new file only takes the name when it is complete, so a failure leaves the old one whole.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = draft(path)?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A temporary file beside `path`, with its permissions.
fn draft(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let permissions = path.metadata().map(|old| old.permissions());
    if permissions.as_ref().is_ok_and(fs::Permissions::readonly) {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let file = tempfile::Builder::new().make_in(folder(path), |path| File::create_new(path))?;
    if let Ok(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    Ok(file)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

fn failure(path: &Path, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        ErrorKind::NotFound => "its folder does not exist".into(),
        kind => kind.to_string(),
    };
    Error::new(format!("cannot write {}: {cause}", path.display()))
}
