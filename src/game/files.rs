//! Files from outside: those that change on disk, and those dropped on the window.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::Go;
use super::player::Player;
use super::workbench::Workbench;
use crate::lang::Language;
use crate::machine::{MAX_SOURCE, read_text};
use crate::profile::Shelf;
use crate::puzzle::{Level, load_level};

#[derive(Resource)]
struct Watch {
    watcher: Option<RecommendedWatcher>,
    folders: Vec<PathBuf>,
    changed: Arc<Mutex<Vec<PathBuf>>>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, start_watching).add_systems(Update, (follow_changes, take_drops));
}

fn start_watching(mut commands: Commands, proxy: Res<EventLoopProxyWrapper>, player: Res<Player>) {
    let changed = Arc::new(Mutex::new(Vec::new()));
    let (queue, proxy) = (changed.clone(), (*proxy).clone());
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading a file is an event too, and answering it by reading would never end.
        if let (Ok(event), Ok(mut queue)) = (event, queue.lock())
            && !event.kind.is_access()
        {
            queue.extend(event.paths);
            _ = proxy.send_event(WinitUserEvent::WakeUp);
        }
    });
    if let (Ok(watcher), Ok(())) = (&mut watcher, std::fs::create_dir_all(player.home.levels_dir()))
    {
        _ = watcher.watch(&player.home.levels_dir(), RecursiveMode::Recursive);
    }
    commands.insert_resource(Watch { watcher: watcher.ok(), folders: Vec::new(), changed });
}

fn follow_changes(
    mut watch: ResMut<Watch>,
    mut player: ResMut<Player>,
    mut bench: Option<Single<&mut Workbench>>,
) {
    let Watch { watcher: Some(watcher), folders, changed } = &mut *watch else { return };
    // Editors save by replacing a file, which only a watch on its folder sees.
    let paths = bench.iter().flat_map(|bench| bench.draft.paths());
    let paths =
        paths.filter_map(|path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok());
    let paths: Vec<_> = paths.collect();
    let wanted: Vec<_> =
        paths.iter().filter_map(|path| path.parent().map(Path::to_path_buf)).collect();
    folders.retain(|folder| wanted.contains(folder) || watcher.unwatch(folder).is_err());
    for folder in wanted {
        if !folders.contains(&folder) && watcher.watch(&folder, RecursiveMode::NonRecursive).is_ok()
        {
            folders.push(folder);
        }
    }

    let changed = changed.lock().map(|mut paths| std::mem::take(&mut *paths)).unwrap_or_default();
    let levels = player.home.levels_dir();
    let levels =
        [levels.canonicalize().unwrap_or_default(), std::path::absolute(&levels).unwrap_or(levels)];
    if changed
        .iter()
        .filter(|path| may_hold_levels(path))
        .any(|path| levels.iter().any(|folder| folder.is_absolute() && path.starts_with(folder)))
    {
        player.reload_levels();
    }
    // A save that fails still makes and removes a temporary file, which must not call for another.
    let touched = changed
        .iter()
        .any(|changed| paths.iter().any(|path| path.file_name() == changed.file_name()));
    if let Some(bench) = bench.as_mut().filter(|_| touched) {
        bench.save_soon();
    }
}

/// Whether it is a level or a folder, and not a solution being saved beside one.
fn may_hold_levels(path: &Path) -> bool {
    let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !hidden && path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("ron"))
}

fn take_drops(
    mut drops: MessageReader<FileDragAndDrop>,
    mut player: ResMut<Player>,
    bench: Option<Single<&Workbench>>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            let imported = import(&mut player, bench.as_ref().map(|bench| &***bench), path_buf);
            player.notices.check(imported.map_err(|why| format!("{}: {why}", path_buf.display())));
        }
    }
}

/// Takes in a level, a friend's solution or a program. Nothing of the player's is overwritten.
pub(super) fn import(
    player: &mut Player,
    bench: Option<&Workbench>,
    path: &Path,
) -> Result<(), String> {
    let text =
        read_text(std::fs::File::open(path).map_err(|error| error.to_string())?, MAX_SOURCE)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
        return import_level(player, path, &text);
    }
    let Some(language) = Language::of_file(path) else {
        return super::screens::import_code(player, &text);
    };

    let speaks = |level: &Level| level.languages().contains(&language);
    let bench = bench.filter(|bench| speaks(&bench.level));
    let level = bench.map_or_else(
        || super::workbench::Sandbox::load(&player.home, language).level(),
        |bench| bench.level.clone(),
    );
    let mut solution = bench.map_or_else(
        || crate::puzzle::Solution::starting(&level),
        |bench| bench.draft.solution.clone(),
    );
    let files = level.files();
    let fitting = || files.iter().enumerate().filter(|(_, file)| file.language == language);
    if let Some((index, _)) =
        fitting().find(|(_, file)| file.name.eq_ignore_ascii_case(&stem)).or(fitting().next())
    {
        solution.0[index] = text;
    }
    let name = Shelf::new(&player.home, level.clone())
        .create(&stem, &solution)
        .map_err(|error| error.to_string())?;
    player.notices.tell(format!("Imported as the solution \"{name}\"."));
    player.go = Some(Go::Solution(level, name));
    Ok(())
}

fn import_level(player: &mut Player, path: &Path, text: &str) -> Result<(), String> {
    let level = load_level(path).map_err(|error| error.to_string())?;
    let id = &level.id;
    let copy = player.home.levels_dir().join(id.replace('/', "-") + ".ron");
    if player.level(id).is_some() || copy.exists() {
        return Err(format!("there is already a level {id}"));
    }
    let relative = copy.strip_prefix(player.home.root()).unwrap_or(&copy);
    player.home.write(relative, text).map_err(|error| error.to_string())?;
    player.reload_levels();
    player.go = Some(Go::Level(Arc::new(level)));
    Ok(())
}
