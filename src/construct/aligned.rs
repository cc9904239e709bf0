//! A buffer that starts on a cache line, so that vector loads do not straddle two.

use crate::progress::Monitor;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

const LINE: usize = 64;
/// The items of a large buffer to write between two chances to cancel.
pub(super) const BATCH: usize = 1 << 20;

#[derive(Debug, Default)]
pub(super) struct Aligned<T> {
    items: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    /// An empty buffer with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Result<Self> {
        let slack = LINE / size_of::<T>();
        let mut items: Vec<T> = memory::with_capacity(capacity.saturating_add(slack))?;
        let start = items.as_ptr().align_offset(LINE).min(slack);
        items.resize(start, T::default());
        Ok(Self { items, start })
    }

    pub fn filled(value: T, count: usize) -> Result<Self> {
        let mut buffer = Self::with_capacity(count)?;
        buffer.extend(core::iter::repeat_n(value, count));
        Ok(buffer)
    }

    /// As [`Self::filled`], for a buffer so large that filling it must be open to cancellation.
    pub fn filled_monitored(value: T, count: usize, monitor: &mut Monitor) -> Result<Self> {
        let mut buffer = Self::with_capacity(count)?;
        while buffer.len() < count {
            let batch = BATCH.min(count - buffer.len());
            buffer.extend(core::iter::repeat_n(value, batch));
            monitor.tick(batch)?;
        }
        Ok(buffer)
    }

    /// Appends items, for which there must be room.
    #[inline(always)]
    pub fn extend(&mut self, items: impl Iterator<Item = T>) {
        self.items.extend(items);
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.start..]
    }
}
