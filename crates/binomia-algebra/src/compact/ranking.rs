//! The order of the entries of a [`SortedMap`](super::SortedMap), which knows them by position.

use std::cmp::Ordering;
use std::iter::{Copied, Flatten};
use std::slice;

/// A page is halved when it passes this, so that an insertion moves a few kilobytes at most.
const PAGE: usize = if cfg!(test) { 4 } else { 512 };

/// Positions in increasing order of their keys, on pages of which none is empty.
#[derive(Clone)]
pub(super) struct Ranking {
    pages: Vec<Vec<usize>>,
}

/// Where the position of a key stands, or would stand.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    page: usize,
    line: usize,
}

pub(super) type Positions<'a> = Copied<Flatten<slice::Iter<'a, Vec<usize>>>>;

impl Ranking {
    pub(super) const EMPTY: Self = Self { pages: Vec::new() };

    /// A binary search for a key, given how the key at each position compares with it.
    #[inline(never)]
    pub(super) fn find(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<Rank, Rank> {
        let Some((_, later)) = self.pages.split_first() else {
            return Err(Rank { page: 0, line: 0 });
        };
        let page = later.partition_point(|page| compare(page[0]).is_le());
        match self.pages[page].binary_search_by(|&position| compare(position)) {
            Ok(line) => Ok(Rank { page, line }),
            Err(line) => Err(Rank { page, line }),
        }
    }

    pub(super) fn first(&self) -> Option<Rank> {
        self.pages.first().map(|_| Rank { page: 0, line: 0 })
    }

    pub(super) fn last(&self) -> Option<Rank> {
        self.pages.last().map(|last| Rank { page: self.pages.len() - 1, line: last.len() - 1 })
    }

    pub(super) fn position(&self, Rank { page, line }: Rank) -> usize {
        self.pages[page][line]
    }

    /// Takes out a position and gives it to the entry at `heir`, as `swap_remove` does.
    #[inline(never)]
    pub(super) fn swap_remove(&mut self, Rank { page, line }: Rank, heir: Rank) -> usize {
        let position = self.pages[page][line];
        self.pages[heir.page][heir.line] = position;
        self.pages[page].remove(line);
        if self.pages[page].is_empty() {
            self.pages.remove(page);
        }
        position
    }

    #[inline(never)]
    pub(super) fn insert(&mut self, Rank { page, line }: Rank, position: usize) {
        if self.pages.is_empty() {
            self.pages.push(Vec::new());
        }
        self.pages[page].insert(line, position);
        if self.pages[page].len() > PAGE {
            let upper = self.pages[page].split_off(PAGE / 2);
            self.pages.insert(page + 1, upper);
        }
    }

    pub(super) fn positions(&self) -> Positions<'_> {
        self.pages.iter().flatten().copied()
    }

    #[inline(never)]
    pub(super) fn into_positions(mut self) -> Vec<usize> {
        if self.pages.len() == 1 { self.pages.remove(0) } else { self.pages.concat() }
    }
}
