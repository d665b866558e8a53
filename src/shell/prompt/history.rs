//! The history file.

use std::fs::{self, OpenOptions};
use std::path::PathBuf;

use rustyline::history::History;

use crate::shell::terminal::variable;

/// The most entries that are kept.
pub const CAPACITY: usize = 10_000;

/// The file that all of a user's prompts share.
///
/// Each entry is appended at once, under a lock on the file. So neither a second prompt nor a
/// killed process loses any.
pub struct HistoryFile(pub PathBuf);

impl HistoryFile {
    /// `$BIRAT_HISTORY`, or else a file in the user's data folder.
    pub fn locate() -> Option<Self> {
        let chosen = variable("BIRAT_HISTORY").map(PathBuf::from);
        chosen.or_else(|| Some(dirs::data_local_dir()?.join("birat").join("history"))).map(Self)
    }

    pub fn load(&self, history: &mut impl History) -> rustyline::Result<()> {
        self.create()?;
        history.load(&self.0)
    }

    /// Stores the entries that are new in `history`.
    pub fn append(&self, history: &mut impl History) -> rustyline::Result<()> {
        self.create()?;
        history.append(&self.0)
    }

    /// The editor would create a missing file by truncating it, and so could wipe out the first
    /// entry of another prompt.
    fn create(&self) -> std::io::Result<()> {
        if let Some(folder) = self.0.parent() {
            fs::create_dir_all(folder)?;
        }
        OpenOptions::new().append(true).create(true).open(&self.0).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use rustyline::history::FileHistory;

    use super::*;

    #[test]
    fn a_file_of_the_first_release_opens_whole() {
        let folder = tempfile::tempdir().unwrap();
        let file = HistoryFile(folder.path().join("history"));
        fs::write(&file.0, "#V2\nP := [t,\\n  t^2];\nprintf(\"θ\\\\n\");\n").unwrap();
        let mut history = FileHistory::new();
        file.load(&mut history).unwrap();
        let entries: Vec<_> = history.iter().collect();
        assert_eq!(entries, ["P := [t,\n  t^2];", "printf(\"θ\\n\");"]);
    }
}
