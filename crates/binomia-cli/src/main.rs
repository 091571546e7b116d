//! The `binomia` command line: arguments, files, progress and exit status. No mathematics.

mod args;
mod batch;
mod commands;
mod console;
mod failure;
mod input;

use std::io::IsTerminal;
use std::num::NonZeroUsize;

use binomia::{Format, Reading, Warning};
use clap::CommandFactory;

use args::{Cli, Command, Options, Question};
use console::Console;
use failure::{Failure, Result};
use input::{Host, Job};

fn main() {
    let given: Vec<_> = std::env::args_os().collect();
    let words = given.iter().skip(1).map(|word| word.to_string_lossy().into_owned());
    let words: Vec<String> = words.collect();
    let (Cli { command, options }, grammar) =
        args::parse(&given).unwrap_or_else(|error| args::improved(error, &words).exit());
    // In a batch the timeout belongs to each problem.
    let timeout = options.timeout.filter(|_| !matches!(command, Command::Batch(_)));
    let console = Console::start(&options, timeout);
    match args::check_repeats(&grammar, &words) {
        Ok(warnings) => {
            warnings.iter().for_each(|words| console.warn(&format!("warning: {words}")))
        }
        Err(failure) => console.end(Err(failure)),
    }
    let outcome = match command {
        Command::Question(question) => answer(&question, &options, console),
        Command::Batch(sources) => batch::run(&sources, &options, console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "binomia", &mut script);
            console.print(&String::from_utf8_lossy(&script))
        }
    };
    console.end(outcome)
}

fn answer(question: &Question, options: &Options, console: &'static Console) -> Result<()> {
    if let Some(count) = thread_count(options) {
        // Otherwise rayon starts its pool when it is first needed, and a small job never needs it.
        if count.get() == 1 || options.threads.is_some() {
            let pool =
                rayon::ThreadPoolBuilder::new().num_threads(count.get()).use_current_thread();
            pool.build_global()
                .map_err(|e| Failure::usage(format!("cannot start threads: {e}")))?;
        }
    }
    let job = Job {
        control: &console.control,
        format: options.format.map_or(Format::Text, Into::into),
        notation: options.notation.map(Into::into),
        reading: options.reading.over(Reading::new()),
        host: console,
        poly: question.poly(),
    };
    let report = commands::answer(question, &job)?.with_color(console.color_out);
    report.write(job.format, job.control, |piece| console.print(piece))?;
    console.end(Ok(()))
}

/// The number of threads, if the user chose one.
fn thread_count(options: &Options) -> Option<NonZeroUsize> {
    options.threads.or_else(|| std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok())
}

impl Host for Console {
    fn standard_input(&self) -> std::io::Result<Vec<u8>> {
        self.announce_waiting();
        self.undisturbed(|| input::read_limited(std::io::stdin().lock()))
    }

    fn has_piped_input(&self) -> bool {
        !std::io::stdin().is_terminal()
    }

    fn warning(&self, source: &str, warning: &Warning) {
        self.warn(&warning.report(Some(source), self.color_err));
    }
}
