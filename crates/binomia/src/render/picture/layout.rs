//! Places the boxes of an acyclic graph in layers, after Sugiyama, Tagawa and Toda.

const BETWEEN_BOXES: usize = 20;
const BETWEEN_LAYERS: usize = 52;
/// A row of boxes that no edge touches wraps at about the width of a page.
const PAGE: usize = 1000;

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
}

pub(super) struct Layout {
    /// Those of the boxes, and then those of the lanes that long edges run in.
    pub(super) frames: Vec<Frame>,
    /// For each edge, the frames it passes from its lower end up.
    pub(super) routes: Vec<Vec<usize>>,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Layout {
    /// Lays out boxes of some widths and heights. An edge `(upper, lower)` runs up from the second to the first.
    pub(super) fn new(sizes: &[(usize, usize)], edges: &[(usize, usize)]) -> Self {
        let mut frames: Vec<Frame> =
            sizes.iter().map(|&(width, height)| Frame { width, height, x: 0, y: 0 }).collect();
        let mut depths = depths(sizes.len(), edges);
        let mut above = vec![Vec::new(); sizes.len()];
        let mut routes = Vec::new();
        for &(upper, lower) in edges {
            let mut route = vec![lower];
            for depth in (depths[upper] + 1..depths[lower]).rev() {
                route.push(frames.len());
                frames.push(Frame::default());
                depths.push(depth);
                above.push(Vec::new());
            }
            route.push(upper);
            route.windows(2).for_each(|pair| above[pair[0]].push(pair[1]));
            routes.push(route);
        }

        let mut touched = vec![false; frames.len()];
        routes.iter().flatten().for_each(|&frame| touched[frame] = true);
        let mut layers = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
        let mut loose = Vec::new();
        for (frame, &depth) in depths.iter().enumerate() {
            if touched[frame] { &mut layers[depth] } else { &mut loose }.push(frame);
        }
        layers.retain(|layer| !layer.is_empty());
        wrap(&mut layers, loose, &frames);

        let width = layers.iter().map(|layer| span(layer, &frames)).max().unwrap_or(0);
        let mut y = 0;
        for (index, layer) in layers.iter_mut().enumerate() {
            let has_edges = layer.iter().any(|&frame| !above[frame].is_empty());
            y += if has_edges { BETWEEN_LAYERS } else { BETWEEN_BOXES * usize::from(index > 0) };
            layer.sort_by_cached_key(|&frame| {
                let centres = above[frame].iter().map(|&up| frames[up].x + frames[up].width / 2);
                centres.sum::<usize>().checked_div(above[frame].len())
            });
            let mut x = (width - span(layer, &frames)) / 2;
            let height = layer.iter().map(|&frame| frames[frame].height).max().unwrap_or(0);
            for &frame in layer.iter() {
                frames[frame] = Frame { x, y, height, ..frames[frame] };
                x += frames[frame].width + BETWEEN_BOXES;
            }
            y += height;
        }
        Self { frames, routes, width, height: y }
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

/// Puts the boxes without edges in the top layer while they fit, and in new layers above it then.
fn wrap(layers: &mut Vec<Vec<usize>>, loose: Vec<usize>, frames: &[Frame]) {
    let width = layers.iter().map(|layer| span(layer, frames)).fold(PAGE, usize::max);
    let fits = |layer: &[usize], more: usize| span(layer, frames) + BETWEEN_BOXES + more <= width;
    if let Some(top) = layers.first_mut().filter(|top| fits(top, span(&loose, frames))) {
        top.extend(loose);
        top.sort_unstable();
        return;
    }
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for frame in loose {
        match rows.last_mut().filter(|row| fits(row, frames[frame].width)) {
            Some(row) => row.push(frame),
            None => rows.push(vec![frame]),
        }
    }
    layers.splice(0..0, rows);
}

fn span(layer: &[usize], frames: &[Frame]) -> usize {
    let total: usize = layer.iter().map(|&frame| frames[frame].width + BETWEEN_BOXES).sum();
    total.saturating_sub(BETWEEN_BOXES)
}
