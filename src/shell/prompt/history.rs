//! The history file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use crate::shell::terminal::variable;

/// The most entries that a prompt recalls.
pub const CAPACITY: usize = 10_000;
/// The first line. Each other line is an entry, with `\n` for a line end and `\\` for a backslash.
const HEADER: &str = "#V2";

/// The file that all of a user's prompts share.
///
/// It is only ever appended to, so neither a second prompt nor a killed process loses an entry.
/// The editor's own history rewrites a full file in place, and gives up at a byte that is not UTF-8.
pub struct HistoryFile(pub PathBuf);

impl HistoryFile {
    /// `$BIRAT_HISTORY`, or else a file in the user's data folder.
    pub fn locate() -> Option<Self> {
        let chosen = variable("BIRAT_HISTORY").map(PathBuf::from);
        chosen.or_else(|| Some(dirs::data_local_dir()?.join("birat").join("history"))).map(Self)
    }

    /// The entries, oldest first.
    pub fn load(&self) -> io::Result<Vec<String>> {
        let bytes = match fs::read(&self.0) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Vec::new(),
            bytes => bytes?,
        };
        let unescape = |line: &str| {
            line.split(r"\\").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\")
        };
        let text = String::from_utf8_lossy(&bytes);
        Ok(text.lines().filter(|&line| line != HEADER).map(unescape).collect())
    }

    pub fn append(&self, entry: &str) -> io::Result<()> {
        self.0.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options.read(true).append(true).create(true).open(&self.0)?;
        // Where the file system has no locks, a single write is still appended whole.
        let _ = file.lock();
        let mut last = [0];
        let start = match file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)) {
            Ok(()) if last == *b"\n" => "",
            // A full disk has cut the last entry short.
            Ok(()) => "\n",
            Err(_) => &format!("{HEADER}\n"),
        };
        let escaped = entry.replace('\\', r"\\").replace('\n', r"\n");
        file.write_all(format!("{start}{escaped}\n").as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_of_the_first_release_opens_whole_and_is_written_alike() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new] = ["old", "a/new"].map(|name| HistoryFile(folder.path().join(name)));
        fs::write(&old.0, "#V2\nP := [t,\\n  t^2];\nprintf(\"θ\\\\n\");\n1\\\\\\n2\n").unwrap();
        let entries = old.load().unwrap();
        assert_eq!(entries, ["P := [t,\n  t^2];", "printf(\"θ\\n\");", "1\\\n2"]);
        entries.iter().for_each(|entry| new.append(entry).unwrap());
        assert_eq!(fs::read(new.0).unwrap(), fs::read(old.0).unwrap());
    }
}
