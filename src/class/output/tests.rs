use super::*;

fn stage(folder: &Path, files: &[(&str, &str)]) -> Output {
    let output = Output::begin(folder, &[], &[]).unwrap();
    for (path, text) in files {
        output.write(path, text.as_bytes()).unwrap();
    }
    output
}

/// Every `path=text` but the manifest's.
fn contents(folder: &Path) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match fs::read_to_string(entry.path()) {
            _ if name == MANIFEST => {}
            Ok(text) => found.push(format!("{name}={text}")),
            Err(_) => found.extend(
                contents(&entry.path())
                    .iter()
                    .map(|file| format!("{name}/{file}")),
            ),
        }
    }
    found.sort();
    found
}

const FIRST: [(&str, &str); 3] = [("feedback/a", "1"), ("feedback/b", "1"), ("old", "1")];
const SECOND: [(&str, &str); 2] = [("feedback/a", "2"), ("new", "2")];

fn after_first_run() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    stage(folder.path(), &FIRST).commit().unwrap();
    folder
}

#[test]
fn a_run_that_fails_changes_nothing() {
    let folder = after_first_run();
    drop(stage(folder.path(), &SECOND));
    assert_eq!(
        contents(folder.path()),
        ["feedback/a=1", "feedback/b=1", "old=1"]
    );
}

#[test]
fn stale_files_go_and_strangers_stay() {
    let folder = after_first_run();
    fs::write(folder.path().join("feedback/mine"), "x").unwrap();
    fs::write(folder.path().join("old"), "edited").unwrap();
    assert_eq!(stage(folder.path(), &SECOND).commit().unwrap(), ["old"]);
    assert_eq!(
        contents(folder.path()),
        ["feedback/a=2", "feedback/mine=x", "new=2", "old=edited"]
    );
}

#[test]
fn an_edit_made_during_the_run_is_kept() {
    let folder = after_first_run();
    let output = stage(folder.path(), &SECOND);
    fs::write(folder.path().join("feedback/a"), "edited").unwrap();
    assert!(matches!(output.commit(), Err(OutputError::InTheWay { .. })));
    assert_eq!(
        contents(folder.path()),
        ["feedback/a=edited", "feedback/b=1", "old=1"]
    );
}

#[test]
fn the_next_run_recovers_from_a_kill_in_mid_swap() {
    let folder = after_first_run();
    let killed = stage(folder.path(), &SECOND).staging.keep();
    fs::rename(folder.path().join(FEEDBACK), killed.join(EARLIER_FEEDBACK)).unwrap();
    drop(stage(folder.path(), &[]));
    assert_eq!(
        contents(folder.path()),
        ["feedback/a=1", "feedback/b=1", "old=1"]
    );
}

#[test]
fn the_next_run_finishes_a_commit_that_broke_off() {
    let folder = after_first_run();
    let output = stage(folder.path(), &[("new", "2"), ("vanishes", "2")]);
    fs::remove_file(output.staged("vanishes")).unwrap();
    assert!(output.commit().is_err());
    stage(folder.path(), &[("feedback/a", "3")])
        .commit()
        .unwrap();
    assert_eq!(contents(folder.path()), ["feedback/a=3"]);
}

#[cfg(unix)]
#[test]
fn a_second_run_leaves_the_first_alone() {
    let folder = tempfile::tempdir().unwrap();
    let first = stage(folder.path(), &SECOND);
    assert!(matches!(
        Output::begin(folder.path(), &[], &[]),
        Err(OutputError::Busy(_))
    ));
    first.commit().unwrap();
    assert_eq!(contents(folder.path()), ["feedback/a=2", "new=2"]);
}
