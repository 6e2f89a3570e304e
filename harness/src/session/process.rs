//! One running adapter. A thread serves each of its three pipes, so that it can never block the
//! harness.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use moconform_reports::printable;

use super::terminal::{Heard, Terminal};
use crate::interrupt;
use crate::protocol::{Incoming, Line, Lines, REPLY_BYTES};

/// How much of the end of standard error is kept.
const STDERR_BYTES: usize = 4 << 10;
/// How often a wait looks for a signal and for the adapter's exit.
const TICK: Duration = Duration::from_millis(25);
/// How long the pipes may stay open after the exit. Only a process that left the group can hold
/// them.
const PIPE_GRACE: Duration = Duration::from_secs(2);
/// How many reads of a terminal's noise pass before the clock counts. With none, suspending the
/// harness between an echo and its reply would cost the case.
const QUIET_BATCHES: usize = 4;

/// Why no line came.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Silence {
    Ended,
    TimedOut,
    Interrupted,
}

pub(super) struct Process {
    child: Child,
    input: Option<Sender<Arc<Vec<u8>>>>,
    output: Receiver<Vec<Heard>>,
    batch: std::vec::IntoIter<Heard>,
    terminal: Terminal,
    stderr: Arc<Mutex<VecDeque<u8>>>,
    /// Disconnects when standard error ends.
    stderr_open: Receiver<()>,
    killed: Option<Instant>,
    trace: bool,
}

impl Process {
    pub(super) fn spawn(words: &[OsString], trace: bool) -> io::Result<Self> {
        let (program, arguments) = words
            .split_first()
            .ok_or_else(|| io::Error::other("no command"))?;
        let mut command = Command::new(program);
        command
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        // In its own group, it is out of reach of the terminal's Ctrl-C and can be killed with its
        // children.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        let pipes = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .zip(child.stderr.take());
        let ((mut stdin, stdout), stderr) = pipes.expect("all three are piped");

        let (input, requests) = mpsc::channel::<Arc<Vec<u8>>>();
        let (replies, output) = mpsc::sync_channel(8);
        let (held_open, stderr_open) = mpsc::channel();
        let tail = Arc::default();
        let process = Self {
            child,
            input: Some(input),
            output,
            batch: Vec::new().into_iter(),
            terminal: Terminal::default(),
            stderr: Arc::clone(&tail),
            stderr_open,
            killed: None,
            trace,
        };
        thread::Builder::new().spawn(move || {
            requests
                .iter()
                .try_for_each(|bytes| stdin.write_all(&bytes))
        })?;
        thread::Builder::new().spawn(move || forward_replies(stdout, &replies, trace))?;
        thread::Builder::new().spawn(move || keep_tail(stderr, &tail, trace, held_open))?;
        Ok(process)
    }

    /// Queues whole lines. If the adapter has gone, the next [`Self::receive`] says so.
    pub(super) fn send(&mut self, lines: Vec<u8>) {
        if self.trace {
            trace_lines('>', &lines);
        }
        let lines = Arc::new(lines);
        self.terminal.note_write(Arc::clone(&lines));
        if let Some(input) = &self.input {
            let _ = input.send(lines);
        }
    }

    pub(super) fn terminal(&self) -> &Terminal {
        &self.terminal
    }

    pub(super) fn close_input(&mut self) {
        self.input = None;
    }

    /// The next line, if it comes within `patience`.
    pub(super) fn receive(&mut self, patience: Duration) -> Result<Incoming, Silence> {
        // Counting ticks, not the clock, leaves out the time for which the harness itself was
        // suspended.
        let mut waited = Duration::ZERO;
        let (mut first_noise, mut batches) = (None, 0);
        loop {
            for heard in self.batch.by_ref() {
                match self.terminal.sift(heard) {
                    Some(line) => return Ok(line),
                    None => first_noise = first_noise.or_else(|| Some(Instant::now())),
                }
            }
            if interrupt::requested() {
                return Err(Silence::Interrupted);
            }
            match self.output.recv_timeout(TICK) {
                // Steady noise leaves no tick to count.
                Ok(_)
                    if batches > QUIET_BATCHES
                        && first_noise.is_some_and(|when| when.elapsed() > patience) =>
                {
                    return Err(Silence::TimedOut);
                }
                Ok(batch) => {
                    batches += 1;
                    self.batch = batch.into_iter();
                }
                Err(RecvTimeoutError::Disconnected) => return Err(Silence::Ended),
                Err(RecvTimeoutError::Timeout) => {
                    waited += TICK;
                    let has_exited = self.exit_status().is_some();
                    match self.killed {
                        Some(when) if when.elapsed() > PIPE_GRACE => return Err(Silence::Ended),
                        Some(_) => {}
                        // Its children may still hold the pipe open.
                        None if has_exited => self.kill(),
                        None if waited >= patience => return Err(Silence::TimedOut),
                        None => {}
                    }
                }
            }
        }
    }

    /// Waits a little for the exit that normally follows the end of standard output.
    pub(super) fn await_exit(&mut self) -> Option<ExitStatus> {
        let (start, mut pause) = (Instant::now(), Duration::from_micros(100));
        while self.exit_status().is_none()
            && start.elapsed() < PIPE_GRACE
            && !interrupt::requested()
        {
            thread::sleep(pause);
            pause = TICK.min(pause * 2);
        }
        self.exit_status()
    }

    /// Stops it, and returns the end of its standard error unless that is empty.
    pub(super) fn stop(mut self) -> Option<String> {
        self.kill();
        let _ = self.stderr_open.recv_timeout(PIPE_GRACE);
        let mut tail = self.stderr.lock().ok()?;
        let text = String::from_utf8_lossy(tail.make_contiguous());
        Some(text.trim_end().to_owned()).filter(|text| !text.is_empty())
    }

    fn exit_status(&mut self) -> Option<ExitStatus> {
        self.child.try_wait().ok().flatten()
    }

    fn kill(&mut self) {
        if self.killed.is_none() {
            self.killed = Some(Instant::now());
            #[cfg(unix)]
            {
                use rustix::process::{Pid, Signal, kill_process_group};
                let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
            }
            // A process that we may not signal would never be reaped.
            if self.child.kill().is_ok() {
                let _ = self.child.wait();
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Sends on as one batch all the lines that one read brought.
fn forward_replies(stdout: impl Read, replies: &SyncSender<Vec<Heard>>, trace: bool) {
    let (mut lines, mut batch) = (Lines::new(stdout, REPLY_BYTES), Vec::new());
    while let Ok(Some(line)) = lines.read() {
        if let (true, Line::Whole(text) | Line::Unended(text)) = (trace, &line) {
            trace_lines('<', text);
        }
        batch.extend(Heard::new(&line));
        if !batch.is_empty()
            && !lines.has_line()
            && replies.send(std::mem::take(&mut batch)).is_err()
        {
            return;
        }
    }
}

fn keep_tail(
    mut stderr: impl Read,
    tail: &Mutex<VecDeque<u8>>,
    trace: bool,
    _held_open: Sender<()>,
) {
    let mut buffer = vec![0; 64 << 10];
    loop {
        let bytes = match stderr.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return,
            Ok(count) => &buffer[..count],
        };
        if trace {
            trace_lines('!', bytes);
        }
        let Ok(mut tail) = tail.lock() else { return };
        tail.extend(&bytes[bytes.len().saturating_sub(STDERR_BYTES)..]);
        let excess = tail.len().saturating_sub(STDERR_BYTES);
        tail.drain(..excess);
    }
}

fn trace_lines(mark: char, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let marked: String = text
        .lines()
        .map(|line| format!("{mark} {}\n", printable(line)))
        .collect();
    let _ = io::stderr().write_all(marked.as_bytes());
}
