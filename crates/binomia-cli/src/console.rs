//! Standard output and error, the progress display, and the end of the process.
//!
//! Computations stop of their own accord when their control tells them to. One step can still be
//! long, and a read or a write can block for ever, so a watchdog ends the process if they do not.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use binomia::{Control, Stop};
use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressStyle};

use crate::args::Options;
use crate::failure::{Failure, Result};

/// Waited twice at most, which keeps a stop well within a second.
const GRACE: Duration = Duration::from_millis(200);
const TICK: Duration = Duration::from_millis(100);
const PATIENCE: Duration = Duration::from_secs(1);
/// These threads only sleep and print.
const SMALL_STACK: usize = 256 << 10;

pub(crate) struct Console {
    pub(crate) control: Control,
    pub(crate) color_out: bool,
    pub(crate) color_err: bool,
    pub(crate) quiet: bool,
    out_is_terminal: bool,
    display: Mutex<Display>,
    wrote: AtomicBool,
    ending: AtomicBool,
}

struct Display {
    bar: Option<ProgressBar>,
    /// When the terminal was last used for something else.
    since: Instant,
}

impl Console {
    /// Starts one thread for Ctrl-C, and another only if there is a timeout or progress to show.
    pub(crate) fn start(options: &Options, timeout: Option<Duration>) -> Arc<Self> {
        let (out_is_terminal, err_is_terminal) =
            (io::stdout().is_terminal(), io::stderr().is_terminal());
        let dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
        let plain = dumb || env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let color = |is_terminal: bool| match options.color {
            ColorChoice::Auto => is_terminal && !plain,
            choice => choice == ColorChoice::Always,
        };
        let console = Arc::new(Self {
            control: timeout.into_iter().fold(Control::new(), Control::with_timeout),
            color_out: color(out_is_terminal),
            color_err: color(err_is_terminal),
            quiet: options.quiet,
            out_is_terminal,
            display: Mutex::new(Display { bar: None, since: Instant::now() }),
            wrote: AtomicBool::new(false),
            ending: AtomicBool::new(false),
        });

        // Without these threads Ctrl-C still kills, and the timeout still works cooperatively.
        let watched = console.clone();
        let _ = ctrlc::set_handler(move || {
            watched.control.cancel();
            watched.force(Stop::Interrupted);
        });
        let progress = err_is_terminal && !dumb && !options.quiet;
        if progress || timeout.is_some() {
            let watched = console.clone();
            let _ = thread::Builder::new().stack_size(SMALL_STACK).spawn(move || {
                loop {
                    thread::sleep(TICK);
                    match watched.control.check() {
                        Err(stop) => watched.force(stop),
                        Ok(()) if progress => watched.draw(),
                        Ok(()) => {}
                    }
                }
            });
        }
        console
    }

    /// Does something on the terminal, with the progress display out of the way.
    pub(crate) fn undisturbed<T>(&self, work: impl FnOnce() -> T) -> T {
        let mut display = self.display.lock().unwrap_or_else(PoisonError::into_inner);
        display.clear();
        let result = work();
        display.since = Instant::now();
        result
    }

    pub(crate) fn print(&self, text: &str) -> Result<()> {
        let write = || {
            let mut out = io::stdout().lock();
            self.wrote.store(true, SeqCst);
            out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Failure::Output)
        };
        if self.out_is_terminal {
            return self.undisturbed(write);
        }
        // A write that blocks may be waiting for a pager, which must not be drawn over.
        let _held = self.display.lock();
        write()
    }

    pub(crate) fn warn(&self, text: &str) {
        if !self.quiet {
            let _ = self.undisturbed(|| writeln!(io::stderr(), "{text}"));
        }
    }

    /// Ends the process. If part of an answer is out, a last line says that it is not whole.
    pub(crate) fn end(&self, outcome: Result<()>) -> ! {
        if self.ending.swap(true, SeqCst) {
            loop {
                thread::park();
            }
        }
        let mut display = self.display.try_lock();
        display.iter_mut().for_each(|display| display.clear());
        let Err(failure) = outcome else { process::exit(0) };
        if failure.status() != 0 {
            let _ = writeln!(io::stderr(), "{}", failure.message(self.color_err));
        }
        let mut out = io::stdout().lock();
        if self.wrote.load(SeqCst) {
            let _ =
                writeln!(out, "\n*** INCOMPLETE: binomia stopped before the end of this answer");
        }
        process::exit(failure.status().into())
    }

    fn force(self: &Arc<Self>, stop: Stop) -> ! {
        thread::sleep(GRACE);
        let failure = Failure::Stopped(stop);
        let (status, console) = (failure.status(), self.clone());
        // Even the last words may block.
        let _ =
            thread::Builder::new().stack_size(SMALL_STACK).spawn(move || console.end(Err(failure)));
        thread::sleep(GRACE);
        process::exit(status.into())
    }

    fn draw(&self) {
        let Ok(mut display) = self.display.try_lock() else { return };
        let elapsed = display.since.elapsed();
        if elapsed < PATIENCE || self.ending.load(SeqCst) {
            return;
        }
        let bar = display.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::new_spinner().with_style(style).with_elapsed(elapsed)
        });
        bar.set_message(match self.control.progress() {
            None => "working".into(),
            Some(at) => match at.total {
                Some(total) => format!("{}: {} of {total}", at.stage, at.done),
                None => format!("{}: {}", at.stage, at.done),
            },
        });
        bar.tick();
    }
}

impl Display {
    fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}
