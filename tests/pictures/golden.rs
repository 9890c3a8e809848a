//! A golden picture: a folder with a level, a solution, and `turn-N.png` as `record` draws it.

use std::path::{Path, PathBuf};

use image::RgbImage;

/// Channels that are no further apart than this are the same.
const ROUNDING: u8 = 8;

pub struct Golden {
    pub level: PathBuf,
    pub programs: Vec<PathBuf>,
    pub picture: PathBuf,
    pub turn: u64,
}

impl Golden {
    pub fn named(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pictures").join(name);
        let level = folder.join("level.ron");
        let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let (pictures, programs): (Vec<_>, Vec<_>) = files
            .filter(|path| *path != level)
            .partition(|path| path.extension().unwrap() == "png");
        let picture = pictures[0].clone();
        let turn = picture.file_stem().unwrap().to_str().unwrap()["turn-".len()..].parse().unwrap();
        Self { level, programs, picture, turn }
    }
}

pub fn open(path: &Path) -> RgbImage {
    image::open(path).unwrap().into_rgb8()
}

/// How many pixels differ.
pub fn difference(a: &RgbImage, b: &RgbImage) -> usize {
    assert_eq!(a.dimensions(), b.dimensions());
    let differs = |(a, b): &(&image::Rgb<u8>, &image::Rgb<u8>)| {
        a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > ROUNDING)
    };
    a.pixels().zip(b.pixels()).filter(differs).count()
}
