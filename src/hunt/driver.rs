//! Runs a hunt in slices of time, and keeps the state from which it resumes.

use super::challenge::Challenge;
use super::ground::{Candidate, Stage};
use super::judge::{Judgement, judge};
use crate::arith::parallel::Slice;
use crate::error::{Error, Result, refuse};
use crate::number::{decimal, input::Input, parse::parse_bound};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
/// The smallest solutions that a state keeps.
const KEPT_SOLUTIONS: usize = 100;
/// The nearest misses that it keeps: of those that meet the main inequality, and of those that do not.
const KEPT_MISSES: usize = 3;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct HuntState {
    version: u32,
    id: String,
    /// The positions to search are `first..=last`.
    #[serde(with = "decimal")]
    first: u128,
    #[serde(with = "decimal")]
    last: u128,
    /// Every position before this one is done, and so are `parts_done` parts of the stage that starts here.
    #[serde(with = "decimal")]
    frontier: u128,
    parts_done: u64,
    solution_count: u64,
    solutions: Vec<Judgement>,
    misses: Vec<Judgement>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct HuntStatus {
    /// The ground that is searched exhaustively, if any is.
    pub covered: Option<String>,
    /// The first position that is not done.
    pub frontier: String,
    /// The positions done, with the part of a stage counted in: for a rate.
    pub positions: f64,
    pub finished: bool,
    pub solution_count: u32,
    pub solutions: Vec<Judgement>,
    pub misses: Vec<Judgement>,
    /// What to store, to resume from.
    pub state: String,
}

pub struct Hunt {
    challenge: &'static Challenge,
    state: HuntState,
    stage: Option<Box<dyn Stage>>,
}

impl Hunt {
    /// Empty limits mean from the start, and as far as the arithmetic allows.
    pub fn new(id: &str, first: &str, last: &str) -> Result<Self> {
        let challenge = Challenge::named(id)?;
        let read = |text: &str, name: &str, default| match text.trim() {
            "" => Ok(default),
            text => parse_bound(text).map_err(|error| error.about(name)),
        };
        let (first, last) = (read(first, "From", 1)?.max(1), read(last, "To", challenge.ground.limit())?);
        let (solutions, misses) = (Vec::new(), Vec::new());
        let id = challenge.id.into();
        Self::with(HuntState {
            version: VERSION,
            id,
            first,
            last,
            frontier: first,
            parts_done: 0,
            solution_count: 0,
            solutions,
            misses,
        })
    }

    pub fn resume(stored: &str) -> Result<Self> {
        let state: HuntState = serde_json::from_str(stored)
            .map_err(|error| Error::new(format!("the saved hunt is damaged: {error}")))?;
        if state.version != VERSION {
            refuse!(
                "the saved hunt has format version {}, and this Korselt reads version {VERSION}",
                state.version
            );
        }
        Self::with(state)
    }

    fn with(state: HuntState) -> Result<Self> {
        let challenge = Challenge::named(&state.id)?;
        let (name, limit) = (challenge.ground.position(), challenge.ground.limit());
        if state.last.max(state.first) > limit {
            refuse!("{name} is too large: the limit of this hunt is {limit}");
        } else if state.first > state.last {
            refuse!("the range is empty: it starts above its end");
        } else if state.first == 0 || !(state.first..=state.last + 1).contains(&state.frontier) {
            refuse!("the saved hunt is damaged: its frontier is outside its range");
        }
        Ok(Self { challenge, state, stage: None })
    }

    pub fn is_finished(&self) -> bool {
        self.state.frontier > self.state.last
    }

    /// Works for one slice. Returns the solutions that it found, ascending.
    pub fn advance(&mut self, slice: Slice) -> Result<Vec<Judgement>> {
        if self.is_finished() {
            return Ok(Vec::new());
        }
        let stage = match self.stage.take() {
            Some(stage) => stage,
            None => self.challenge.ground.stage(self.state.frontier..self.state.last + 1)?,
        };
        let challenge = self.challenge;
        let judged = |candidates: Vec<Candidate>| {
            candidates.into_iter().map(|Candidate { factors, origin }| {
                Ok(Judgement { origin: Some(origin), ..judge(challenge, &Input::of(factors.into()))? })
            })
        };
        let pieces = self.state.parts_done.min(stage.parts())..stage.parts();
        let (next, mut all) = slice.run(pieces, Vec::new, |all, part| all.extend(judged(stage.search(part))));
        self.state.parts_done = next;
        if next == stage.parts() {
            all.push(judged(stage.finish()).collect());
            (self.state.frontier, self.state.parts_done) = (stage.end(), 0);
        } else {
            self.stage = Some(stage);
        }

        let all = all.into_iter().flatten().collect::<Result<Vec<_>>>()?;
        let (mut solutions, misses): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|judgement| judgement.solved);
        let ascending = |x: &Judgement, y: &Judgement| x.size().cmp(&y.size());
        solutions.sort_by(ascending);
        let state = &mut self.state;
        state.solution_count += solutions.len() as u64;
        state.solutions.extend(solutions.iter().cloned());
        state.solutions.sort_by(ascending);
        state.solutions.truncate(KEPT_SOLUTIONS);
        state.misses.extend(misses);
        state.misses.sort_by(Judgement::nearer);
        state.misses.dedup();
        let mut kept = [0; 2];
        state.misses.retain(|miss| {
            let count = &mut kept[usize::from(miss.meets_inequality())];
            *count += 1;
            *count <= KEPT_MISSES
        });
        Ok(solutions)
    }

    pub fn status(&self) -> HuntStatus {
        let state = &self.state;
        let share = |stage: &dyn Stage| {
            (stage.end() - state.frontier) as f64 * state.parts_done as f64 / stage.parts() as f64
        };
        let restart = self.stage.as_ref().is_some_and(|stage| stage.keeps_state());
        let stored = HuntState { parts_done: if restart { 0 } else { state.parts_done }, ..state.clone() };
        HuntStatus {
            covered: (state.frontier > state.first)
                .then(|| self.challenge.ground.describe(state.first, state.frontier - 1)),
            frontier: state.frontier.to_string(),
            positions: (state.frontier - state.first) as f64 + self.stage.as_deref().map_or(0.0, share),
            finished: self.is_finished(),
            solution_count: state.solution_count as u32,
            solutions: state.solutions.clone(),
            misses: state.misses.clone(),
            state: serde_json::to_string(&stored).expect("a state is plain data"),
        }
    }
}
