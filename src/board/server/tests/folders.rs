//! Reading the host's folders, and reading them again.

use super::cup::*;
use super::*;

/// Those beside the campaign that can be played at this hour.
fn served(reading: &Reading, time: u32) -> Vec<&str> {
    let own = reading.library.levels.iter().filter(|served| served.file.is_some());
    own.filter(|it| !it.is_secret(hour(time))).map(|served| served.level.id.as_str()).collect()
}

fn grave(reading: &Reading) -> String {
    reading.faults.grave.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn next_reading(librarian: &mut Librarian) -> Reading {
    assert!(librarian.look_again().is_none(), "it may still be being written");
    let reading = librarian.look_again().unwrap();
    assert!(librarian.look_again().is_none());
    reading
}

#[test]
fn levels_come_change_and_go_and_a_mistake_keeps_the_last_sound_one() {
    let host = Host::with_cup();
    let mut librarian = host.librarian();
    assert!(served(&librarian.read(), 0).is_empty());
    let title = |reading: Reading| {
        reading.library.find("club/walk", None, hour(0)).unwrap().level.title.clone()
    };
    host.write("levels/walk.ron", &level_text("club/walk", 3));
    assert_eq!(title(next_reading(&mut librarian)), "Walk");
    host.write("levels/walk.ron", &level_text("club/walk", 3).replace("Walk", "Trot"));
    assert_eq!(title(next_reading(&mut librarian)), "Trot");
    host.write("levels/walk.ron", "Level(");
    let reading = next_reading(&mut librarian);
    assert_eq!(reading.faults.other.len(), 1);
    assert_eq!(title(reading), "Trot");
    std::fs::remove_file(host.path("levels/walk.ron")).unwrap();
    assert!(served(&next_reading(&mut librarian), 0).is_empty());
}

#[test]
fn a_faulty_tournament_gives_no_level_away_and_ends_no_round() {
    let host = Host::with_cup();
    host.write("levels/copy.ron", &contest_text(SECOND));
    let mut running = host.librarian();
    running.read();
    for (right, wrong, words) in [
        ("rounds", "ruonds", "ruonds"),
        ("b.ron", "c.ron", "tournament.ron:3:14: there is no c.ron"),
    ] {
        host.write(CUP_FILE, &CUP.replace(right, wrong));
        let kept = next_reading(&mut running);
        assert!(grave(&kept).contains(words), "{}", grave(&kept));
        assert_eq!(served(&kept, 1), [FIRST]);
        assert!(served(&host.librarian().read(), 9).is_empty());
    }
}

#[test]
fn a_round_needs_an_id_of_its_own() {
    let host = Host::with_cup();
    for (id, words) in [(FIRST, "already used"), ("armok/first-steps", "built-in")] {
        host.write("tournaments/cup/b.ron", &contest_text(id));
        let faults = grave(&host.librarian().read());
        assert!(faults.contains("round 2: ") && faults.contains(words), "{faults}");
    }
}

#[test]
fn a_tournament_among_the_ordinary_levels_stays_secret() {
    let host = Host::with_cup();
    for (tournaments, is_misplaced) in [("tournaments", false), ("elsewhere", true)] {
        let folders = Folders { levels: host.path(""), tournaments: host.path(tournaments) };
        let reading = Librarian::new(folders).read();
        assert!(served(&reading, 0).is_empty());
        assert_eq!(grave(&reading).contains("belongs under --tournaments"), is_misplaced);
    }
}
