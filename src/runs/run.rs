//! Works through a job in slices of time.

use super::job::Job;
use crate::arith::parallel::Slice;
use crate::arith::word::mix;
use crate::enumerate::{engine::Engine, unit::Unit};
use crate::error::{Result, refuse};
use crate::number::{decimal, triple::Triple};
use crate::stats::tally::Tally;
use serde::{Deserialize, Serialize};

/// All that a run has done, but for its list.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub job: Job,
    /// A hash of the units of the whole query. Shards and checkpoints fit only if theirs agree.
    #[serde(with = "decimal")]
    pub plan: u64,
    /// The units of this shard, and how many of them, from the first, are in the tally.
    pub units: u64,
    pub done: u64,
    pub tally: Tally,
}

impl State {
    pub fn is_complete(&self) -> bool {
        self.done == self.units
    }

    /// Whether a state that was read from a file could have come from its job.
    pub fn is_coherent(&self) -> bool {
        self.done <= self.units
            && self.units < 1 << 32
            && self.tally.blank() == Tally::new(&self.job.query, self.job.moduli.clone())
    }
}

pub struct Run {
    state: State,
    engine: Engine,
    units: Vec<Unit>,
    /// Estimated nanoseconds on one core: of the whole job, and of the units that are left.
    cost: f64,
    cost_left: f64,
}

impl Run {
    pub fn new(job: Job) -> Result<Self> {
        job.check()?;
        let engine = Engine::new(job.query)?;
        let all = engine.units();
        let edges = |unit: &Unit| {
            [unit.region as u64, unit.rows.start, unit.rows.end, unit.span.start, unit.span.end]
        };
        let plan = all.iter().flat_map(edges).fold(0, |hash, edge| mix(hash ^ edge));

        // Neighbours cost about the same, whatever the model gets wrong, so dealing them out balances the
        // shards. Shuffling then makes any part of a run a fair sample of it, which steadies the time left.
        let dealt = (0..).zip(all).filter(|(index, _)| {
            (index + mix(index / job.shard.count) % job.shard.count) % job.shard.count + 1 == job.shard.index
        });
        let mut units: Vec<(u64, Unit)> = dealt.collect();
        units.sort_by_cached_key(|&(index, _)| mix(index));
        let units: Vec<Unit> = units.into_iter().map(|(_, unit)| unit).collect();

        let cost_left = units.iter().map(|unit| unit.cost).sum();
        let tally = Tally::new(&job.query, job.moduli.clone());
        let state = State { job, plan, units: units.len() as u64, done: 0, tally };
        Ok(Self { state, cost: cost_left + engine.preparation_left(), cost_left, engine, units })
    }

    /// Goes on from a stored state.
    pub fn resume(state: State) -> Result<Self> {
        let mut run = Self::new(state.job.clone())?;
        if (run.state.plan, run.state.units) != (state.plan, state.units) {
            refuse!("its units of work are not the ones that this version of Korselt makes");
        }
        run.cost_left = run.units[state.done as usize..].iter().map(|unit| unit.cost).sum();
        run.state = state;
        Ok(run)
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn units(&self) -> &[Unit] {
        &self.units
    }

    /// The estimated seconds on one core, for the whole job.
    pub fn core_seconds(&self) -> f64 {
        self.cost / 1e9
    }

    /// The share of the estimated cost that is done. It is 1 only when the run is complete.
    pub fn progress(&self) -> f64 {
        let left = self.cost_left + self.engine.preparation_left();
        if self.state.is_complete() { 1.0 } else { (1.0 - left / self.cost.max(1.0)).clamp(0.0, 0.999) }
    }

    /// Works for one slice. Returns the numbers that it found, in no order, if the job keeps them.
    pub fn advance(&mut self, slice: Slice) -> Result<Vec<Triple>> {
        if self.engine.preparation_left() > 0.0 && !self.state.is_complete() {
            return self.engine.prepare(slice.threads).map(|()| Vec::new());
        }
        let State { job, done, units, tally, .. } = &self.state;
        let (next, threads) = slice.run(
            *done..*units,
            || (tally.blank(), Vec::new()),
            |(tally, list), index| {
                let found = self.engine.search(&self.units[index as usize]);
                found.iter().for_each(|triple| tally.add(triple));
                list.extend(found.into_iter().filter(|_| job.list));
            },
        );
        self.cost_left -= self.units[*done as usize..next as usize].iter().map(|unit| unit.cost).sum::<f64>();
        self.state.done = next;
        threads.iter().for_each(|(tally, _)| self.state.tally.merge(tally));
        Ok(threads.into_iter().flat_map(|(_, list)| list).collect())
    }
}
