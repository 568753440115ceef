//! A progress bar on standard error. It draws only on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: u64 = 10_000;

pub struct Progress(ProgressBar);

impl Progress {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {eta} left  {msg}")
            .expect("a valid template");
        Self(ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear))
    }

    pub fn show(&self, share: f64, message: String) {
        let position = (share * STEPS as f64) as u64;
        let jumped = self.0.position() == 0 || position < self.0.position();
        self.0.set_position(position);
        // A resumed run, or a new stage, says nothing about the rate.
        if jumped {
            self.0.reset_eta();
        }
        self.0.set_message(message);
    }

    /// Runs `print` with the bar out of the way.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }
}
