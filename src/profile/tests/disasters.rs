//! Saving in a child process that is killed, runs out of room or may not write.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::*;

const CHILD_HOME: &str = "DEEPWORKS_TEST_CHILD_HOME";

/// Makes `command`, which ends in this test program, run the current test again as its own child.
fn again<'a>(command: &'a mut Command, home: &Home) -> &'a mut Command {
    let test = std::thread::current().name().unwrap().to_owned();
    command
        .args([&test, "--exact", "--nocapture"])
        .env(CHILD_HOME, home.root())
        .stdout(Stdio::piped())
}

fn as_child() -> Option<Home> {
    std::env::var_os(CHILD_HOME).map(Home::at)
}

fn bulky(round: usize) -> Solution {
    one(&format!("{round:08}\n").repeat(30_000))
}

#[test]
fn killing_the_game_in_mid_save_loses_nothing_that_was_saved() {
    const ROUNDS: usize = 2000;
    let level = walk();
    if let Some(home) = as_child() {
        let mut profile = restart(&home, &level).0;
        let mut draft = Shelf::new(&home, level.clone()).open("a");
        for round in 0..ROUNDS {
            draft.solution = bulky(round);
            assert_eq!(draft.sync().error, None);
            pass(&mut profile, &level, &dawdle(ROUNDS - round)).unwrap();
            println!("\nsaved {round}");
        }
        return;
    }
    for delay in 0..12 {
        let (_folder, home) = new_home();
        let mut child =
            again(&mut Command::new(std::env::current_exe().unwrap()), &home).spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        let mut rounds =
            lines.filter_map(|line| line.strip_prefix("saved ")?.parse::<usize>().ok());
        let first = rounds.next().unwrap();
        std::thread::sleep(Duration::from_micros(700 * delay));
        child.kill().and_then(|()| child.wait()).unwrap();
        let saved = rounds.last().unwrap_or(first);

        let shelf = Shelf::new(&home, level.clone());
        assert_eq!(shelf.names(), ["a"]);
        assert!([bulky(saved), bulky(saved + 1)].contains(&shelf.open("a").solution));
        let (mut profile, notices) = restart(&home, &level);
        assert_eq!(notices, [""; 0]);
        clear_backlog(&mut profile, &level);
        let holder = profile.record_holder(&level, Metric::Turns).unwrap();
        assert!([dawdle(ROUNDS - saved), dawdle(ROUNDS - saved - 1)].contains(&holder));
        assert_eq!(best_turns(&profile, &level), Some(holder.0[0].len() as u64));
        pass(&mut profile, &level, &dawdle(0)).expect("the lock dies with its holder");
    }
}

/// Tries every kind of save. Each must fail with `cause`, and keep in memory what it was given.
fn fail_to_save(home: &Home, cause: &str) {
    let level = walk();
    let mut profile = restart(home, &level).0;
    let shelf = Shelf::new(home, level.clone());
    let mut draft = shelf.open("a");
    draft.solution = bulky(1);
    for error in [
        draft.sync().error,
        shelf.create("b", &dawdle(0)).err(),
        pass(&mut profile, &level, &dawdle(0)).err(),
        Settings::default().save(home).err(),
    ] {
        assert!(error.as_ref().is_some_and(|error| error.to_string().contains(cause)), "{error:?}");
    }
    assert!(draft.is_dirty() && draft.solution == bulky(1));
    assert_eq!(best_turns(&profile, &level), Some(3));
    assert_eq!(profile.record_holder(&level, Metric::Turns), Some(dawdle(0)));
}

/// Runs the child against a home with earlier work in it, which must come through unchanged.
fn survive(prepare: impl FnOnce(&Path) -> Command) {
    let (folder, home) = new_home();
    let level = walk();
    let shelf = Shelf::new(&home, level.clone());
    shelf.create("a", &dawdle(1)).unwrap();
    pass(&mut restart(&home, &level).0, &level, &dawdle(1)).unwrap();
    let child = again(&mut prepare(folder.path()), &home).output().unwrap();
    chmod("u+w", folder.path());
    let report = String::from_utf8_lossy(&child.stdout) + String::from_utf8_lossy(&child.stderr);
    assert!(child.status.success() && report.contains("1 passed"), "{report}");
    assert_eq!(shelf.solutions(), vec![dawdle(1)]);
    assert_eq!(fs::read_dir(shelf.folder()).unwrap().count(), 1);
    let (profile, notices) = restart(&home, &level);
    assert_eq!(best_turns(&profile, &level), Some(5));
    assert_eq!(notices.len(), 0);
}

fn chmod(mode: &str, folder: &Path) {
    assert!(Command::new("chmod").args(["-R", mode]).arg(folder).status().unwrap().success());
}

#[test]
fn a_full_disk_is_reported_and_the_text_kept() {
    if let Some(home) = as_child() {
        return fail_to_save(&home, "the disk is full");
    }
    survive(|_| {
        // With a size limit of nothing, files can be made but get no byte, as on a full disk.
        let mut shell = Command::new("sh");
        shell
            .args(["-c", r#"trap '' XFSZ; ulimit -f 0; exec "$0" "$@""#])
            .arg(std::env::current_exe().unwrap());
        shell
    });
}

#[test]
fn a_read_only_disk_is_reported_and_the_text_kept() {
    const NOBODY: u32 = 65534;
    if let Some(home) = as_child() {
        return fail_to_save(&home, "read-only");
    }
    survive(|folder| {
        fs::set_permissions(folder, PermissionsExt::from_mode(0o755)).unwrap();
        chmod("a+rX,a-w", folder);
        // Permissions do not bind root. Its child is somebody else, who may not see the build.
        let is_root = folder.metadata().unwrap().uid() == 0;
        let by_proc = is_root && cfg!(target_os = "linux");
        let mut command = Command::new(if by_proc {
            "/proc/self/exe".into()
        } else {
            std::env::current_exe().unwrap()
        });
        if is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    });
}
