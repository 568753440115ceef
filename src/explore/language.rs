//! The names that users may write in filters and on axes.

use crate::algebra::{Condition, Expr, SyntaxError, Vocabulary};
use crate::theorems::{catalogue::THEOREMS, functions::FUNCTIONS, kinds::KINDS, theorem::Theorem};
use std::sync::LazyLock;

/// The theorems that say something of their own about a whole number.
pub fn plottable() -> impl Iterator<Item = &'static Theorem> {
    THEOREMS.iter().filter(|theorem| !theorem.is_search_bound && !theorem.is_per_factor())
}

pub fn slack_name(theorem: &Theorem) -> String {
    format!("slack({})", theorem.id)
}

pub fn bound_name(theorem: &Theorem) -> String {
    format!("bound({})", theorem.id)
}

static QUANTITIES: LazyLock<Vec<(String, Expr)>> = LazyLock::new(|| {
    plottable()
        .flat_map(|theorem| {
            [(slack_name(theorem), theorem.slack()), (bound_name(theorem), theorem.bound.clone())]
        })
        .collect()
});

fn with_users_vocabulary<T>(read: impl Fn(&Vocabulary) -> T) -> T {
    let kinds: Vec<_> = KINDS.iter().map(|kind| (kind.name, &kind.condition)).collect();
    read(&Vocabulary { functions: &FUNCTIONS, kinds: &kinds, quantities: &QUANTITIES, parameters: false })
}

/// Reads a user's filter. An empty one lets every number through.
pub fn parse_filter(text: &str) -> Result<Condition, SyntaxError> {
    if text.trim().is_empty() {
        return Ok(Condition::All(Vec::new()));
    }
    with_users_vocabulary(|vocabulary| vocabulary.condition(text))
}

/// Reads a user's formula in the variables of a number.
pub fn parse_quantity(text: &str) -> Result<Expr, SyntaxError> {
    with_users_vocabulary(|vocabulary| vocabulary.expression(text))
}
