//! A progress line on the terminal, which keeps moving even while the work reports nothing.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::{fmt, time::Duration};

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};

use super::note;

/// The time between redraws. Work that ends sooner shows nothing.
const TICK: Duration = Duration::from_millis(400);
/// A terminal that cannot redraw gets a plain line at this tick, after about a second.
const FIRST_PLAIN_LINE: u64 = 2;
/// It then gets another every ten seconds.
const TICKS_PER_PLAIN_LINE: u64 = 25;

/// A line on standard error, if that is a terminal. Dropping it clears the line.
pub struct Progress {
    bar: ProgressBar,
    /// The thread that redraws the line, and the channel whose closing stops it.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// A bar for `total` units of work.
    pub fn new(message: impl Into<String>, total: u64) -> Self {
        Self::start(
            message.into(),
            Some(total),
            "{spinner} {msg}, {elapsed} {wide_bar} {percent}%{left}",
        )
    }

    pub fn advance(&self, units: u64) {
        self.bar.inc(units);
    }

    pub fn set_position(&self, units: u64) {
        self.bar.set_position(units);
    }

    pub fn set_message(&self, message: String) {
        self.bar.set_message(message);
    }

    fn start(message: String, total: Option<u64>, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the templates here are valid");
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
            .with_style(style.with_key("left", time_left))
            .with_message(message);
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let thread = thread::spawn(move || {
            let mut tick = 0;
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                draw(&shown, tick);
                tick += 1;
            }
        });
        Self { bar, ticker: Some((stop, thread)) }
    }
}

fn draw(bar: &ProgressBar, tick: u64) {
    if tick == 0 {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.tick();
    let is_due = tick % TICKS_PER_PLAIN_LINE == FIRST_PLAIN_LINE;
    if is_due && bar.is_hidden() && io::stderr().is_terminal() {
        let done = bar.length().map(|total| format!(", {} of {total}", bar.position()));
        note!("{}, {:#}{}", bar.message(), HumanDuration(bar.elapsed()), done.unwrap_or_default());
    }
}

/// Until some work is reported, the time that is left is unknown.
fn time_left(state: &ProgressState, out: &mut dyn fmt::Write) {
    if state.pos() > 0 {
        let _ = write!(out, ", {:#} left", HumanDuration(state.eta()));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}

/// Does `work` that cannot report its progress, and meanwhile shows the time that it has taken.
pub fn working<T>(message: impl Into<String>, work: impl FnOnce() -> T) -> T {
    let _progress = Progress::start(message.into(), None, "{spinner} {msg}, {elapsed}");
    work()
}
