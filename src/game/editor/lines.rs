//! A text laid out a line at a time, so that a key lays out only the line that it changes. egui
//! keeps lines too, but forgets them in the first frame that does not ask for the whole text.

use std::ops::Range;
use std::sync::Arc;

use bevy_egui::egui::text::{ByteIndex, LayoutJob, LayoutSection};
use bevy_egui::egui::{Galley, Ui};

#[derive(Default)]
pub struct LineGalleys(Vec<Arc<Galley>>);

impl LineGalleys {
    /// `job` has the font and the width of the last one. A line that lies outside the bytes
    /// `coloured` may keep the colours that it had.
    pub fn lay_out(&mut self, ui: &Ui, job: LayoutJob, coloured: Range<usize>) -> Arc<Galley> {
        let old = std::mem::take(&mut self.0);
        let lines: Vec<_> = job.text.split('\n').collect();
        let mut start = 0;
        for (index, &line) in lines.iter().enumerate() {
            let bytes = start..start + line.len();
            start = bytes.end + 1;
            let is_coloured = bytes.start <= coloured.end && coloured.start <= bytes.end;
            let fits = |old: &&Arc<Galley>| {
                old.text() == line
                    && (!is_coloured || old.job.sections == sections_within(&job, &bytes))
            };
            // Those before an edit keep their place from the top, and those after it from the end.
            let from_end = (index + old.len()).checked_sub(lines.len());
            let mut earlier = [Some(index), from_end].into_iter().filter_map(|at| old.get(at?));
            self.0.push(earlier.find(fits).cloned().unwrap_or_else(|| {
                ui.fonts_mut(|fonts| fonts.layout_job(job_within(&job, &bytes)))
            }));
        }
        Arc::new(Galley::concat(Arc::new(job), &self.0, ui.pixels_per_point()))
    }
}

fn job_within(job: &LayoutJob, bytes: &Range<usize>) -> LayoutJob {
    LayoutJob {
        text: job.text[bytes.clone()].into(),
        sections: sections_within(job, bytes),
        wrap: job.wrap.clone(),
        keep_trailing_whitespace: job.keep_trailing_whitespace,
        ..LayoutJob::default()
    }
}

/// An empty line gets one too, for its height.
fn sections_within(job: &LayoutJob, bytes: &Range<usize>) -> Vec<LayoutSection> {
    let ended = job.sections.partition_point(|section| section.byte_range.end.0 <= bytes.start);
    let first = ended.min(job.sections.len().saturating_sub(1));
    let begun = job.sections.partition_point(|section| section.byte_range.start.0 < bytes.end);
    let within = |at: ByteIndex| ByteIndex(at.0.clamp(bytes.start, bytes.end) - bytes.start);
    let cut = |section: &LayoutSection| LayoutSection {
        byte_range: within(section.byte_range.start)..within(section.byte_range.end),
        ..section.clone()
    };
    job.sections.iter().take(begun.max(first + 1)).skip(first).map(cut).collect()
}

#[cfg(test)]
mod tests {
    use bevy_egui::egui::{Context, RawInput};

    use super::*;
    use crate::game::editor::highlighted;
    use crate::game::theme::palette::Signals;
    use crate::lang::Language;

    /// Ours and egui's own, in a frame of their own.
    fn laid_out(ctx: &Context, lines: &mut LineGalleys, text: &str) -> [Arc<Galley>; 2] {
        let mut both = None;
        let mut output = ctx.run_ui(RawInput::default(), |ui| {
            let mut job = highlighted(text, Language::Orcish, 14.0, Signals::of(ctx));
            job.wrap.max_width = 100.0;
            let ours = lines.lay_out(ui, job.clone(), 0..text.len());
            both = Some([ours, ui.fonts_mut(|fonts| fonts.layout_job(job))]);
        });
        output.textures_delta.clear();
        both.unwrap()
    }

    #[test]
    fn every_edit_looks_as_egui_would_lay_it_out() {
        let looks = |galley: &Galley| -> Vec<_> {
            let look = |row: &bevy_egui::egui::epaint::text::PlacedRow| {
                (row.rect(), row.ends_with_newline, row.visuals.mesh.vertices.clone())
            };
            galley.rows.iter().map(look).collect()
        };
        let ctx = Context::default();
        let mut lines = LineGalleys::default();
        for text in [
            "",
            "1 2 +\n\n: sq D * ; :\n",
            "\\ 1 2 +\n\n: sq D * ; :\n",
            "\\ é \\ a line that is too long for one row\n1 2 +\n\n: sq D * ; :",
            "\n",
        ] {
            let [ours, eguis] = laid_out(&ctx, &mut lines, text);
            assert_eq!(looks(&ours), looks(&eguis), "{text:?}");
        }
    }

    #[test]
    fn lines_that_an_edit_leaves_alone_are_not_laid_out_again() {
        let ctx = Context::default();
        let mut lines = LineGalleys::default();
        let [before, _] = laid_out(&ctx, &mut lines, "1 Z\n2 Z\n3 Z");
        for _ in 0..2 {
            laid_out(&ctx, &mut LineGalleys::default(), "");
        }
        let [after, _] = laid_out(&ctx, &mut lines, "1 Z\n2\nS\n3 Z");
        assert!(Arc::ptr_eq(&before.rows[0].row, &after.rows[0].row));
        assert!(Arc::ptr_eq(&before.rows[2].row, &after.rows[3].row));
    }
}
