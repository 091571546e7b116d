//! Running the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_binomia");

pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub(crate) fn run(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(args).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The binary may refuse before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The standard output of a run on standard input, which must succeed.
pub(crate) fn answer(args: &[&str], input: &str) -> String {
    let outcome = run(&[args, &["-"]].concat(), input);
    assert_eq!(outcome.status, Some(0), "{args:?} on {input}: {}", outcome.stderr);
    outcome.stdout
}

pub(crate) fn json(args: &[&str], input: &str) -> Value {
    serde_json::from_str(&answer(&[args, &["--format", "json"]].concat(), input)).unwrap()
}

/// Runs a line of `sh` at the root of the repository, and gives both of its streams in one.
#[cfg(unix)]
pub(crate) fn shell(line: &str) -> Outcome {
    let here = Path::new(BINARY).parent().unwrap().to_owned();
    let others = std::env::var_os("PATH").unwrap_or_default();
    let path = std::env::join_paths([here].into_iter().chain(std::env::split_paths(&others)));
    let mut sh = Command::new("sh");
    sh.arg("-c").arg(format!("exec 2>&1\n{line}")).env("PATH", path.unwrap()).current_dir(root());
    let output = sh.output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    Outcome { status: output.status.code(), stdout, stderr: String::new() }
}
