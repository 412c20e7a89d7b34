//! A running program that nothing it does can make us wait for without end.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::prelude::rust_2024::*;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{fmt, thread};

use crate::text::limits;

/// Bytes kept from the end of standard error.
const LAST_WORDS: usize = 400;

/// How long a program that is done gets to close its streams and exit.
const GRACE: Duration = Duration::from_millis(500);

/// Why a program gave no answer.
#[derive(Debug)]
pub(super) enum Breakdown {
    NotStarted(io::Error),
    Hung(Duration),
    Ended(Option<ExitStatus>),
    /// The line, and what is wrong with it.
    Nonsense(String, String),
}

impl fmt::Display for Breakdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotStarted(error) => write!(f, "the program did not start: {error}"),
            Self::Hung(time) => {
                write!(f, "the program printed no line within {time:?}; does it flush its output?")
            }
            Self::Ended(Some(status)) => write!(f, "the program ended, with {status}"),
            Self::Ended(None) => f.write_str("the program closed its output"),
            Self::Nonsense(line, cause) => {
                let start: String = line.trim().chars().take(80).collect();
                write!(f, "the program printed {start:?}, which is no result: {cause}")
            }
        }
    }
}

/// A thread serves each stream, since any of them may block.
#[derive(Debug)]
pub(super) struct Process {
    child: Child,
    guard: Option<Child>,
    questions: Option<Sender<String>>,
    lines: Receiver<String>,
    last_words: Receiver<String>,
}

impl Process {
    pub fn start(command: &str) -> io::Result<Self> {
        let (mut shell, guard) = shell(command)?;
        let mut child =
            shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let streams = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (questions, asked) = mpsc::channel::<String>();
        let ((printed, lines), (said, last_words)) = (mpsc::sync_channel(0), mpsc::channel());
        let process = Self { child, guard, questions: Some(questions), lines, last_words };
        let (Some(mut input), Some(output), Some(errors)) = streams else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let spawn = |work: Box<dyn FnOnce() + Send>| thread::Builder::new().spawn(work);
        spawn(Box::new(move || {
            drop(asked.iter().try_for_each(|line| input.write_all(line.as_bytes())))
        }))?;
        spawn(Box::new(move || {
            let mut output = BufReader::new(output);
            while read_line(&mut output).is_some_and(|line| printed.send(line).is_ok()) {}
        }))?;
        spawn(Box::new(move || drop(said.send(tail(errors)))))?;
        Ok(process)
    }

    /// Writes a line, and waits for one.
    pub fn exchange(&mut self, question: String, timeout: Duration) -> Result<String, Breakdown> {
        // If the program no longer reads, the wait below says why.
        let _ = self.questions.as_ref().map(|questions| questions.send(question));
        self.lines.recv_timeout(timeout).map_err(|error| match error {
            RecvTimeoutError::Timeout => Breakdown::Hung(timeout),
            RecvTimeoutError::Disconnected => Breakdown::Ended(self.exit_status()),
        })
    }

    fn exit_status(&mut self) -> Option<ExitStatus> {
        const POLLS: u32 = 100;
        (0..POLLS).find_map(|_| {
            self.child.try_wait().ok().flatten().or_else(|| {
                thread::sleep(GRACE / POLLS);
                None
            })
        })
    }

    /// Ends it, and returns the end of its standard error as the rest of a sentence.
    pub fn end(mut self) -> String {
        self.kill();
        match self.last_words.recv_timeout(GRACE) {
            Ok(words) if !words.is_empty() => format!("; its standard error ends {words:?}"),
            _ => String::new(),
        }
    }

    fn kill(&mut self) {
        // Waiting for the guard closes its input. Errors here mean that the processes are gone.
        let _ = self.guard.take().map(|mut guard| guard.wait());
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Closes the program's input first, so that it can finish by itself.
impl Drop for Process {
    fn drop(&mut self) {
        self.questions = None;
        self.exit_status();
        self.kill();
    }
}

/// The command, in a process group with a guard that ends the whole group once its own input
/// closes. So whatever the command starts ends with it, even if this process is interrupted.
#[cfg(unix)]
fn shell(command: &str) -> io::Result<(Command, Option<Child>)> {
    use std::os::unix::process::CommandExt;

    let mut guard = Command::new("/bin/sh");
    guard.args(["-c", "read -r line; kill -s KILL 0"]).process_group(0);
    let guard = guard.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", command]).process_group(guard.id().cast_signed());
    Ok((shell, Some(guard)))
}

#[cfg(not(unix))]
fn shell(command: &str) -> io::Result<(Command, Option<Child>)> {
    let mut shell = Command::new("cmd");
    shell.arg("/C");
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(&mut shell, command);
    #[cfg(not(windows))]
    shell.arg(command);
    Ok((shell, None))
}

/// The next line, cut off at the limit of a file. None at the end.
fn read_line(output: &mut impl BufRead) -> Option<String> {
    let mut line = Vec::new();
    let length = output.take(limits::FILE_BYTES as u64).read_until(b'\n', &mut line).ok()?;
    (length > 0).then(|| String::from_utf8_lossy(&line).into_owned())
}

fn tail(mut stream: impl Read) -> String {
    let (mut kept, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        kept.extend(&buffer[..length]);
        kept.drain(..kept.len().saturating_sub(LAST_WORDS));
    }
    String::from_utf8_lossy(&kept).trim().to_owned()
}
