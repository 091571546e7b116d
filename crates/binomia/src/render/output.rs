//! The buffer between a format and whoever takes its text.

use std::fmt::{self, Write};

use binomia_lattice::{Control, Stop};

use crate::Result;

/// The size of a pipe on Linux. An answer that is shorter is handed over whole or not at all.
const CHUNK: usize = 1 << 16;

pub(crate) struct Output<'a> {
    pub(crate) text: String,
    pub(crate) control: &'a Control,
    /// Returns whether it will take more.
    sink: &'a mut dyn FnMut(&str) -> bool,
}

impl<'a> Output<'a> {
    pub(crate) fn new(control: &'a Control, sink: &'a mut dyn FnMut(&str) -> bool) -> Self {
        Self { text: String::new(), control, sink }
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Makes `write!` work without a result to discard.
    pub(crate) fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        let _ = self.text.write_fmt(arguments);
    }

    /// Marks a place where the text so far may be handed over.
    pub(crate) fn pause(&mut self) -> Result<()> {
        if self.text.len() >= CHUNK { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        self.control.check()?;
        if !(self.sink)(&self.text) {
            return Err(Stop::Interrupted.into());
        }
        self.text.clear();
        Ok(())
    }

    /// Writes each item, with `separator` between them.
    pub(crate) fn separated<T>(
        &mut self,
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.push(separator);
                self.pause()?;
            }
            write(self, item)?;
        }
        Ok(())
    }
}
