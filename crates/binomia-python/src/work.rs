//! Running the library's work so that Python stays responsive.
//!
//! The work runs on a *lane*, a thread pool that is kept between calls, while the caller waits
//! without the interpreter lock and watches for signals and the deadline. Rayon's global pool is
//! never used, since a forked child would inherit it without its threads.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use binomia::{Control, Error, Stop};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::raise;

/// How often a waiting caller looks for signals.
const POLL: Duration = Duration::from_millis(50);

/// Most calls end within this time, and waking a sleeping caller would double their cost.
const SPIN: Duration = Duration::from_micros(50);

/// As for a main thread.
const STACK: usize = 8 << 20;

/// Locked only under the interpreter lock, which `fork` holds too, so a child finds it unlocked.
static LANES: Mutex<Lanes> = Mutex::new(Lanes { process: 0, lanes: Vec::new() });

type Job = Box<dyn FnOnce(&Control) -> binomia::Result<Box<dyn Any + Send>> + Send>;

struct Lanes {
    process: u32,
    lanes: Vec<Arc<Lane>>,
}

struct Lane {
    pool: ThreadPool,
    busy: AtomicBool,
}

/// Does `job` without the interpreter lock, until it ends, time runs out or a signal handler raises.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce(&Control) -> binomia::Result<T> + Send + 'static,
) -> PyResult<T> {
    let answer = run_boxed(py, Box::new(|control| Ok(Box::new(job(control)?))))?;
    Ok(*answer.downcast().expect("it is what the job gave"))
}

/// The channel and the pool would otherwise be compiled again for each job.
fn run_boxed(py: Python<'_>, job: Job) -> PyResult<Box<dyn Any + Send>> {
    let control = control(py)?;
    control.check().map_err(|stop| raise(py, &stop.into()))?;
    let (lane, watched) = (claim_lane()?, control.clone());
    let (sender, mut receiver) = sync_channel(1);
    lane.clone().pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| job(&watched)));
        lane.busy.store(false, Ordering::Release);
        // The caller may have given up.
        let _ = sender.send(outcome);
    });
    loop {
        let waiting = &mut receiver;
        match py.detach(move || wait(waiting)) {
            Ok(Ok(answer)) => return answer.map_err(|error| raise(py, &error)),
            Ok(Err(panic)) => resume_unwind(panic),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(raise(py, &Stop::Interrupted.into()));
            }
        }
        // The caller leaves at once. The job ends at its next check, and then frees its lane.
        py.check_signals().inspect_err(|_| control.cancel())?;
        control.check().map_err(|stop| raise(py, &Error::from(stop)))?;
    }
}

/// A control with the deadline of the innermost `binomia.timeout`.
fn control(py: Python<'_>) -> PyResult<Control> {
    static SECONDS_LEFT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let seconds: Option<f64> =
        SECONDS_LEFT.import(py, "binomia._timeout", "seconds_left")?.call0()?.extract()?;
    let timeout = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(timeout.into_iter().fold(Control::new(), Control::with_timeout))
}

fn wait<T>(receiver: &mut Receiver<T>) -> Result<T, RecvTimeoutError> {
    let start = Instant::now();
    while start.elapsed() < SPIN {
        if let Ok(outcome) = receiver.try_recv() {
            return Ok(outcome);
        }
        std::thread::yield_now();
    }
    receiver.recv_timeout(POLL)
}

/// An idle lane. The first has all the cores. More are made only for Python threads that call at
/// the same time, which then share the cores already, so each of those has one thread.
fn claim_lane() -> PyResult<Arc<Lane>> {
    let mut known = LANES.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if known.process != process {
        // Dropping the parent's lanes would signal threads that do not exist here.
        std::mem::forget(std::mem::replace(&mut *known, Lanes { process, lanes: Vec::new() }));
    }
    if let Some(lane) = known.lanes.iter().find(|lane| !lane.busy.swap(true, Ordering::Acquire)) {
        return Ok(lane.clone());
    }
    let pool = ThreadPoolBuilder::new()
        // Zero leaves the choice to `RAYON_NUM_THREADS` and the number of cores.
        .num_threads(usize::from(!known.lanes.is_empty()))
        .stack_size(STACK)
        .thread_name(|_| "binomia".into())
        .build()
        .map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?;
    let lane = Arc::new(Lane { pool, busy: AtomicBool::new(true) });
    known.lanes.push(lane.clone());
    Ok(lane)
}
