//! Places the boxes of an acyclic graph in rows, after Sugiyama, Tagawa and Toda.
//!
//! Each connected piece is laid out alone, and the pieces fill the page as words do. An edge that
//! spans several rows runs in a *lane* between the boxes, which all edges to one box share.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use foldhash::HashMap;

const BETWEEN_BOXES: usize = 20;
const BETWEEN_PIECES: usize = 24;
const BETWEEN_ROWS: usize = 52;
const BETWEEN_LANES: usize = 10;
/// Rows wrap at about the width of a page, unless the picture would be over four times as tall.
const PAGE: usize = 1000;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Frame {
    pub(super) fn centre(&self) -> usize {
        self.x + self.width / 2
    }
}

pub(super) struct Layout {
    /// Those of the boxes, and then those of the lanes, which have no width.
    pub(super) frames: Vec<Frame>,
    /// For each frame, those in the row above that it leads to.
    pub(super) above: Vec<Vec<usize>>,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Layout {
    /// Lays out boxes of some widths and heights. An edge `(upper, lower)` runs up from the second to the first.
    pub(super) fn new(sizes: &[(usize, usize)], edges: &[(usize, usize)]) -> Self {
        let frames = sizes.iter().map(|&(width, height)| Frame { width, height, x: 0, y: 0 });
        let above = vec![Vec::new(); sizes.len()];
        let mut layout = Self { frames: frames.collected(), above, width: 0, height: 0 };
        let area = sizes.iter().map(|(w, h)| (w + BETWEEN_BOXES) * (h + BETWEEN_ROWS));
        let page = PAGE.max(area.sum::<usize>().isqrt() / 2);
        let mut uppers = vec![Vec::new(); sizes.len()];
        edges.iter().for_each(|&(upper, lower)| uppers[lower].push(upper));
        let depths = depths(sizes.len(), edges);

        let (mut left, mut top) = (0, 0);
        for piece in pieces(sizes.len(), edges) {
            let mut rows = layout.rows(piece, &depths, page);
            layout.connect(&mut rows, &uppers);
            let (width, height) = layout.place(&mut rows, page);
            if left > 0 && left + width > page {
                (left, top) = (0, layout.height + BETWEEN_PIECES);
            }
            for &frame in rows.iter().flatten() {
                layout.frames[frame].x += left;
                layout.frames[frame].y += top;
            }
            layout.width = layout.width.max(left + width);
            layout.height = layout.height.max(top + height);
            left += width + BETWEEN_PIECES;
        }
        layout
    }

    /// The boxes of one depth share a row, or else several of about the same width.
    fn rows(&self, mut piece: Vec<usize>, depths: &[usize], page: usize) -> Vec<Vec<usize>> {
        piece.arrange_by_key(|&frame| depths[frame]);
        let room = |frame: &usize| self.frames[*frame].width + BETWEEN_BOXES;
        let mut rows: Vec<Vec<usize>> = Vec::new();
        for layer in piece.chunk_by(|&a, &b| depths[a] == depths[b]) {
            let total: usize = layer.iter().map(room).sum();
            let share = total.div_ceil(total.div_ceil(page));
            let mut used = share;
            for frame in layer {
                if used >= share || used + room(frame) > page {
                    rows.push(Vec::new());
                    used = 0;
                }
                used += room(frame);
                rows.last_mut().into_iter().for_each(|row| row.push(*frame));
            }
        }
        rows
    }

    /// Adds the lanes, after which every edge joins neighbouring rows.
    fn connect(&mut self, rows: &mut [Vec<usize>], uppers: &[Vec<usize>]) {
        // For each box, the row and frame of the lowest part of its lane, which starts at itself.
        let mut ends: HashMap<usize, (usize, usize)> = HashMap::default();
        for row in 0..rows.len() {
            for lower in rows[row].clone() {
                for upper in &uppers[lower] {
                    let (mut at, mut end) = ends[upper];
                    while at + 1 < row {
                        self.above.push(vec![end]);
                        (at, end) = (at + 1, self.frames.len());
                        self.frames.push(Frame::default());
                        rows[at].push(end);
                    }
                    ends.insert(*upper, (at, end));
                    self.above[lower].push(end);
                }
                ends.insert(lower, (row, lower));
            }
        }
    }

    /// Puts each frame near those that it leads to, and gives the size of the whole.
    fn place(&mut self, rows: &mut [Vec<usize>], page: usize) -> (usize, usize) {
        let is_lane = |frame: &&usize| self.frames[**frame].width == 0;
        let lanes = rows.iter().map(|row| row.iter().filter(is_lane).count()).max().unwrap_or(0);
        let between_lanes = (page / 5 / lanes.max(1)).clamp(1, BETWEEN_LANES);
        let gap = |frame: &Frame| if frame.width == 0 { between_lanes } else { BETWEEN_BOXES };
        let span = |row: &[usize], frames: &[Frame]| {
            let total: usize = row.iter().map(|&it| frames[it].width + gap(&frames[it])).sum();
            total.saturating_sub(BETWEEN_BOXES)
        };
        let margin = if lanes > 0 { BETWEEN_BOXES } else { 0 };
        let width = rows.iter().map(|row| span(row, &self.frames)).max().unwrap_or(0) + margin;
        let mut y = 0;
        for row in rows {
            let boxes = row.iter().filter(|&&frame| self.frames[frame].width > 0).count();
            let wish = |(place, &frame): (usize, &usize)| {
                let centres = self.above[frame].iter().map(|&up| self.frames[up].centre());
                let mean = centres.sum::<usize>().checked_div(self.above[frame].len());
                (mean.unwrap_or(width * (2 * place + 1) / (2 * boxes)), frame)
            };
            let mut order: Vec<_> = row.iter().enumerate().map(wish).collected();
            order.arrange();
            let height = row.iter().map(|&frame| self.frames[frame].height).max().unwrap_or(0);
            let mut x = (width - span(row, &self.frames)) / 2;
            for (_, frame) in order {
                let frame = &mut self.frames[frame];
                let own = x + gap(frame) / 2 - BETWEEN_BOXES / 2;
                x += frame.width + gap(frame);
                *frame = Frame { x: own, y, height, ..*frame };
            }
            y += height + BETWEEN_ROWS;
        }
        (width, y - BETWEEN_ROWS)
    }
}

/// The length of the longest path up from each box.
fn depths(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut depths = vec![0; count];
    for _ in 0..count {
        let mut settled = true;
        for &(upper, lower) in edges {
            if depths[lower] <= depths[upper] {
                depths[lower] = depths[upper] + 1;
                settled = false;
            }
        }
        if settled {
            break;
        }
    }
    depths
}

/// The connected pieces, each in increasing order, and ordered by their first boxes.
fn pieces(count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); count];
    for &(upper, lower) in edges {
        neighbours[upper].push(lower);
        neighbours[lower].push(upper);
    }
    let mut is_new = vec![true; count];
    let mut pieces = Vec::new();
    for first in 0..count {
        let (mut piece, mut waiting) = (Vec::new(), vec![first]);
        while let Some(frame) = waiting.pop() {
            if std::mem::take(&mut is_new[frame]) {
                piece.push(frame);
                waiting.extend_from_slice(&neighbours[frame]);
            }
        }
        piece.arrange();
        pieces.push_all((!piece.is_empty()).then_some(piece));
    }
    pieces
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn frames_keep_apart_within_a_page_and_lanes_lead_to_their_boxes(
            sizes in prop::collection::vec((100..400_usize, 40..80_usize), 1..20),
            pairs in prop::collection::btree_set((0..20_usize, 0..20_usize), 0..40),
        ) {
            let count = sizes.len();
            let edges: Vec<_> = pairs.into_iter().filter(|&(a, b)| a < b && b < count).collect();
            let Layout { frames, above, width, height } = Layout::new(&sizes, &edges);
            prop_assert!(width <= PAGE * 4 / 3);
            for (place, a) in frames.iter().enumerate() {
                prop_assert!(a.x + a.width <= width && a.y + a.height <= height);
                for b in &frames[..place] {
                    let beside = a.x + a.width < b.x || b.x + b.width < a.x;
                    prop_assert!(beside || a.y + a.height < b.y || b.y + b.height < a.y);
                }
            }
            let end = |mut frame: usize| {
                while frame >= count {
                    frame = above[frame][0];
                }
                frame
            };
            let drawn = (0..count).flat_map(|lower| above[lower].iter().map(move |&it| (it, lower)));
            let mut drawn: Vec<_> = drawn.map(|(upper, lower)| (end(upper), lower)).collect();
            drawn.sort_unstable();
            prop_assert_eq!(drawn, edges);
        }
    }
}
