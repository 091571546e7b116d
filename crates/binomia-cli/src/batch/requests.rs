//! The requests of a batch, in any encoding and with any line ends that other commands read.
//!
//! JSON Lines are streamed. An array of requests, or objects over several lines, are read whole.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use binomia::{Error, limits};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::failure::Result;

/// The number of its first line, and its text.
pub(super) type Request = (usize, Result<String>);

pub(super) struct Requests {
    lines: Lines,
    /// What has been read ahead.
    waiting: VecDeque<Request>,
    /// How many have been handed out.
    pub(super) count: usize,
}

impl Requests {
    pub(super) fn new(source: Box<dyn Read + Send>) -> Self {
        let source = BufReader::new(source);
        let lines = Lines { source, feed: &[], read: 0, after_return: false, ended: false };
        Self { lines, waiting: VecDeque::new(), count: 0 }
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Request>> {
        while self.waiting.is_empty() {
            match self.lines.next()? {
                None => return Ok(None),
                Some(Ok(line)) if line.trim().is_empty() => {}
                Some(Ok(line)) if self.count == 0 && opens_document(&line) => {
                    self.read_whole(line)?
                }
                Some(line) => self.waiting.push_back((self.lines.read, line)),
            }
        }
        self.count += 1;
        Ok(self.waiting.pop_front())
    }

    fn read_whole(&mut self, first: String) -> io::Result<()> {
        let mut text = "\n".repeat(self.lines.read - 1) + &first;
        while let Some(line) = self.lines.next()? {
            text.push('\n');
            text += &line.map_err(|failure| io::Error::other(failure.message(false)))?;
            if text.len() > limits::INPUT_BYTES {
                let limit = limits::INPUT_BYTES >> 20;
                return Err(io::Error::other(format!(
                    "past {limit} MiB, it must have one request on each line"
                )));
            }
        }
        match items(&text) {
            Ok(items) => {
                let (mut line, mut counted) = (1, 0);
                for item in items {
                    let start = item.as_ptr().addr() - text.as_ptr().addr();
                    line += text[counted..start].matches('\n').count();
                    counted = start;
                    // A reply repeats the `id`, and must stay on one line.
                    self.waiting.push_back((line, Ok(item.replace('\n', " "))));
                }
            }
            Err(error) if first.trim() != "{" => {
                return Err(io::Error::other(format!("invalid JSON: {error}")));
            }
            // Then the first line is one bad request, which does not stop the others.
            Err(_) => {
                let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
                self.waiting.extend(lines.map(|(number, line)| (number, Ok(line.into()))));
            }
        }
        Ok(())
    }
}

/// Whether a first line starts an array of objects, or an object that goes on below.
fn opens_document(line: &str) -> bool {
    match line.trim().strip_prefix('[').map(str::trim_start) {
        Some(rest) => rest.is_empty() || rest.starts_with(['{', ']']),
        None => line.trim() == "{",
    }
}

/// The values in a text, with the items of each array in its place.
fn items(text: &str) -> serde_json::Result<Vec<&str>> {
    let mut items = Vec::new();
    for value in Deserializer::from_str(text).into_iter::<&RawValue>() {
        match value?.get() {
            array if array.starts_with('[') => {
                items.extend(
                    serde_json::from_str::<Vec<&RawValue>>(array)?.into_iter().map(RawValue::get),
                );
            }
            other => items.push(other),
        }
    }
    Ok(items)
}

struct Lines {
    source: BufReader<Box<dyn Read + Send>>,
    /// A line feed in the encoding of the source. Empty until that is known.
    feed: &'static [u8],
    read: usize,
    /// Whether a line feed would now belong to the line before.
    after_return: bool,
    /// A terminal could be read again after its end.
    ended: bool,
}

impl Lines {
    fn next(&mut self) -> io::Result<Option<Result<String>>> {
        if self.ended {
            return Ok(None);
        }
        let (mut line, mut unit) = (Vec::new(), Vec::new());
        if self.feed.is_empty() {
            // No request is shorter than this, so none is kept waiting.
            let mut start = Vec::new();
            self.source.by_ref().take(4).read_to_end(&mut start)?;
            self.feed = line_feed(&start);
            let empty: Box<dyn Read + Send> = Box::new(io::empty());
            let rest = std::mem::replace(&mut self.source, BufReader::new(empty));
            let limit = if start.len() < 4 { 0 } else { u64::MAX };
            self.source = BufReader::new(Box::new(io::Cursor::new(start).chain(rest.take(limit))));
        }
        let carriage_return: Vec<u8> =
            self.feed.iter().map(|&byte| if byte == 0 { 0 } else { b'\r' }).collect();
        loop {
            unit.clear();
            while unit.len() < self.feed.len() {
                let Some(&byte) = self.source.fill_buf()?.first() else { break };
                self.source.consume(1);
                unit.push(byte);
            }
            self.ended = unit.len() < self.feed.len();
            let (is_feed, is_return) = (unit == self.feed, unit == carriage_return);
            let after_return = std::mem::replace(&mut self.after_return, is_return);
            if is_feed && after_return {
                continue;
            }
            if is_feed || is_return {
                break;
            }
            if line.len() <= limits::INPUT_BYTES {
                line.extend_from_slice(&unit);
            }
            if self.ended {
                break;
            }
        }
        self.read += 1;
        Ok(Some(self.decoded(&line)))
    }

    fn decoded(&self, line: &[u8]) -> Result<String> {
        if line.len() > limits::INPUT_BYTES {
            let limit = limits::INPUT_BYTES >> 20;
            return Err(
                Error::limit(format!("the line is past the size limit of {limit} MiB")).into()
            );
        }
        // Each line gets the byte-order mark that tells its encoding.
        let mark: &[u8] = match self.feed {
            [b'\n', 0] => &[0xff, 0xfe],
            [0, b'\n'] => &[0xfe, 0xff],
            [b'\n', 0, 0, 0] => &[0xff, 0xfe, 0, 0],
            [0, 0, 0, b'\n'] => &[0, 0, 0xfe, 0xff],
            _ => &[],
        };
        Ok(binomia::decode(&[mark, line].concat())?.trim_start_matches('\u{feff}').into())
    }
}

/// JSON starts with ASCII, so a byte-order mark or the zeros in four bytes tell the encoding.
fn line_feed(start: &[u8]) -> &'static [u8] {
    match start {
        [0xff, 0xfe, 0, 0] | [_, 0, 0, 0] => b"\n\0\0\0",
        [0, 0, ..] => b"\0\0\0\n",
        [0xff, 0xfe, ..] | [_, 0, ..] => b"\n\0",
        [0xfe, 0xff, ..] | [0, _, ..] => b"\0\n",
        _ => b"\n",
    }
}
