use crate::common::*;
use korselt::runs::job::{Job, Shard};
use korselt::runs::run::Run;
use std::fs;
use std::process::Stdio;
use std::time::Duration;

#[test]
fn a_run_that_is_killed_again_and_again_gives_the_same_list() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run").display().to_string();
    let line = format!("list 1e21 --threads 1 --checkpoint {path}");
    // Each kill comes a little after the file has changed, or as it appears.
    for delay in [0, 0, 130] {
        let before = fs::read(&path).ok();
        let mut child = command(&Vec::from_iter(line.split(' '))).stdout(Stdio::null()).spawn().unwrap();
        while fs::read(&path).ok() == before && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        std::thread::sleep(Duration::from_millis(delay));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let expected = plain(&TO_1E21.1);
    assert!(korselt(&line) == expected, "resumed");
    assert!(korselt(&line) == expected, "from the finished checkpoint");
}

#[test]
fn a_damaged_or_mismatched_checkpoint_is_named_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.korselt").display().to_string();
    korselt(&format!("count 1e12 --checkpoint {path}"));
    let good = fs::read(&path).unwrap();
    let mut flipped = good.clone();
    flipped[100] ^= 1;
    for (bytes, line, cause) in [
        (&good[..], "count 1e13", "not for three-prime Carmichael numbers with n ≤ 10^13"),
        (&good, "count 1e12 --korselt", "K₃N"),
        (&good, "count 1e12 --algorithm hii", "algorithm"),
        (&good, "list 1e12", "not a list"),
        (&good[..200], "count 1e12", "truncated"),
        (&flipped, "count 1e12", "damaged"),
        (b"my notes\n", "count 1e12", "not a Korselt checkpoint"),
    ] {
        fs::write(&path, bytes).unwrap();
        let message = refusal(&format!("{line} --checkpoint {path}"));
        assert_has(&message, cause);
        assert_has(&message, "saved.korselt");
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
    assert_has(refusal(&format!("count 1e30 --out {path}")), "left alone");
    assert_has(refusal(&format!("count 1e30 --checkpoint {path}/nowhere")), "cannot be written");
}

#[test]
fn shards_merge_to_the_whole_and_a_wrong_set_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let merge = |names: &str| format!("merge {}", Vec::from_iter(names.split(' ').map(path)).join(" "));
    for (line, name) in [
        ("list 1e16 --shard 1/3", "a"),
        ("list 1e16 --shard 2/3", "b"),
        ("list 1e16 --shard 3/3", "c"),
        ("count 1e16 --shard 3/3", "counts"),
        ("list 1e15 --shard 3/3", "other"),
        ("list 1e16 --shard 3/4", "quarter"),
    ] {
        assert_eq!(korselt(&format!("{line} --out {}", path(name))), "");
    }
    let whole = fs::read(path("c")).unwrap();
    fs::write(path("short"), &whole[..whole.len() - 1]).unwrap();
    fs::write(path("copy"), &whole).unwrap();

    assert_eq!(korselt(&merge("c a b")), "10816\n");
    assert_eq!(korselt(&merge("a b counts")), "10816\n");
    assert_eq!(korselt(&(merge("a b c") + " --list --format csv")), korselt("list 1e16 --format csv"));
    assert_eq!(korselt(&(merge("a b c") + " --tables")), korselt("tables 1e16"));
    for (names, cause) in [
        ("a c", "shard 2/3 is missing"),
        ("a b c copy", "copy"),
        ("a b short", "short: it is truncated"),
        ("a b other", "other does not match"),
        ("a b quarter", "3/4"),
    ] {
        assert_has(refusal(&merge(names)), cause);
    }
    assert_has(refusal(&(merge("a b counts") + " --list")), "counts only");
    assert_has(
        refusal(&format!("merge {}/tests/fixtures/run-1-checkpoint.korselt", env!("CARGO_MANIFEST_DIR"))),
        "unfinished",
    );
    assert_has(refusal(&format!("count 1e9 --shard 0/3 --out {}", path("z"))), "from 1");
}

#[test]
fn shards_have_balanced_costs_and_more_shards_than_units_is_fine() {
    let shard = |to, index, count| {
        Run::new(Job { shard: Shard { index, count }, ..Job::new(up_to(to), true) }).unwrap()
    };
    let costs = Vec::from_iter(
        (1..=8).map(|index| shard(ten(24), index, 8).units().iter().map(|unit| unit.cost).sum::<f64>()),
    );
    assert!(costs.iter().all(|cost| (cost / costs[0] - 1.0).abs() < 0.05), "{costs:?}");
    assert_eq!((1..=50).map(|index| finish(shard(ten(9), index, 50)).1.len()).sum::<usize>(), 172);
}
