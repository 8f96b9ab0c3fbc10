//! Watches the editor's process, so that the server does not outlive it. Only Linux has the `/proc` for this.

/// A process as `/proc` describes it.
#[derive(Clone, Copy)]
pub struct EditorProcess {
    id: u32,
    parent: u32,
    /// Tells it from a later process with the same id.
    started: u64,
}

impl EditorProcess {
    /// In a container, the editor's id may be that of a stranger, or of nobody. So the process is
    /// believed only if it started us, or was started by one that did.
    pub fn find(id: u32) -> Option<Self> {
        const FIRST_PROCESS: u32 = 1;
        let (editor, own) = (Self::read(id)?, Self::read(std::process::id())?);
        let mut ancestors =
            std::iter::successors(Self::read(own.parent), |process| Self::read(process.parent));
        let is_related = |ancestor: Self| {
            ancestor.id == id || (ancestor.id == editor.parent && ancestor.id != FIRST_PROCESS)
        };
        ancestors.any(is_related).then_some(editor)
    }

    pub fn has_ended(&self) -> bool {
        Self::read(self.id).is_none_or(|now| now.started != self.started)
    }

    /// `None` unless it is alive. The fields are in proc_pid_stat(5).
    fn read(id: u32) -> Option<Self> {
        let stat = std::fs::read(format!("/proc/{id}/stat")).ok()?;
        let stat = String::from_utf8_lossy(&stat);
        // The program's name comes before these, in brackets, and may hold anything.
        let fields: Vec<&str> = stat.rsplit_once(')')?.1.split_whitespace().collect();
        let (state, parent, started) = (*fields.first()?, fields.get(1)?, fields.get(19)?);
        (state != "Z").then_some(Self { id, parent: parent.parse().ok()?, started: started.parse().ok()? })
    }
}
