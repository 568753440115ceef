//! Verifying a list.

use super::blob::BlobReader;
use super::{Reply, missing, reply};
use crate::verify::{Finding, Verification, verify};
use serde::Serialize;
use std::cell::RefCell;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The findings, and the missing numbers, that the page shows. The report has them all.
const SHOWN: usize = 500;

thread_local! {
    static LAST: RefCell<Option<Verification>> = const { RefCell::new(None) };
}

#[derive(Serialize, Tsify)]
pub struct Checked {
    clean: bool,
    summary: Vec<String>,
    findings: Vec<Finding>,
    finding_count: u32,
    /// Each is `n p q r`.
    missing: Vec<String>,
    missing_count: u32,
}

#[wasm_bindgen]
pub fn verify_list(
    file: web_sys::Blob,
    from: &str,
    to: &str,
    #[wasm_bindgen(unchecked_param_type = "(stage: string, share: number) => void")] watch: &js_sys::Function,
) -> Reply<Checked> {
    LAST.take();
    let found = verify(BlobReader::new(file), from, to, |stage, share| {
        drop(watch.call2(&JsValue::NULL, &stage.into(), &share.into()))
    })?;
    let checked = Checked {
        clean: found.is_clean(),
        summary: found.summary(),
        findings: found.findings.iter().take(SHOWN).cloned().collect(),
        finding_count: found.finding_count as u32,
        missing: found.missing.iter().take(SHOWN).map(ToString::to_string).collect(),
        missing_count: found.missing.len() as u32,
    };
    LAST.set(Some(found));
    reply(checked)
}

#[wasm_bindgen]
pub fn verify_report() -> Result<String, JsError> {
    let mut text = Vec::new();
    LAST.with_borrow(|last| {
        Ok::<_, JsError>(last.as_ref().ok_or_else(|| missing("verification"))?.write(&mut text)?)
    })?;
    Ok(String::from_utf8(text)?)
}
