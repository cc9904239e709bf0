//! The vector kernels. They work on chunks of 64 entries, one word of a [`CheckSet`] each.

use crate::construct::check_set::CheckSet;
use crate::simd::Level;

/// An unsigned integer that holds a distance. Its largest value stands for infinity.
pub(in crate::construct) trait Entry:
    Copy + Ord + Default + Into<u64>
{
    const INFINITE: Self;
    fn plus(self, other: Self) -> Self;
    /// `value`, or infinity if it does not fit.
    fn clamped(value: u64) -> Self;
}

macro_rules! entry {
    ($($integer:ty),*) => {$(
        impl Entry for $integer {
            const INFINITE: Self = Self::MAX;
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.saturating_add(other)
            }
            #[inline(always)]
            fn clamped(value: u64) -> Self {
                value.min(Self::MAX.into()) as Self
            }
        }
    )*};
}
entry!(u8, u16, u32, u64);

/// `count` rounded up to whole chunks.
pub(super) fn padded(count: u32) -> usize {
    count.next_multiple_of(64) as usize
}

/// The word whose bit `i` is `holds(i)`, which tests entries of type `T`.
#[inline(always)]
#[allow(clippy::extra_unused_type_parameters, reason = "only some targets have AVX-512")]
pub(super) fn mask<T>(level: Level, holds: impl Fn(usize) -> bool) -> u64 {
    // AVX-512 compares straight into bits, if the lanes keep their width.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if let Level::Avx512(simd) = level {
        if const { size_of::<T>() == 2 } {
            let [low, high] = pulp::cast(lanes::<u16>(&holds));
            return u64::from(simd.avx512bw._mm512_movepi16_mask(low))
                | u64::from(simd.avx512bw._mm512_movepi16_mask(high)) << 32;
        } else if const { size_of::<T>() == 4 } {
            let [a, b, c, d] = pulp::cast(lanes::<u32>(&holds));
            return u64::from(simd.avx512dq._mm512_movepi32_mask(a))
                | u64::from(simd.avx512dq._mm512_movepi32_mask(b)) << 16
                | u64::from(simd.avx512dq._mm512_movepi32_mask(c)) << 32
                | u64::from(simd.avx512dq._mm512_movepi32_mask(d)) << 48;
        }
    }
    let bytes = lanes::<u8>(&holds);
    match level {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        Level::Avx512(simd) => simd.avx512bw._mm512_movepi8_mask(pulp::cast(bytes)),
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        Level::Avx2(simd) => {
            let [low, high] = pulp::cast(bytes);
            let (low, high) =
                (simd.avx2._mm256_movemask_epi8(low), simd.avx2._mm256_movemask_epi8(high));
            u64::from(low as u32) | u64::from(high as u32) << 32
        }
        Level::Baseline => bytes.as_chunks().0.iter().rev().fold(0, |word, &eight| {
            // The product gathers each byte's top bit into the top byte.
            let tops = u64::from_le_bytes(eight) & 0x8080_8080_8080_8080;
            word << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
        }),
    }
}

/// All ones in each lane `i` where `holds(i)`, and otherwise zero.
#[inline(always)]
fn lanes<T: Entry>(holds: &impl Fn(usize) -> bool) -> [T; 64] {
    let mut lanes = [T::default(); 64];
    for (index, lane) in lanes.iter_mut().enumerate() {
        *lane = if holds(index) { T::INFINITE } else { T::default() };
    }
    lanes
}

/// The word whose bit `i` says whether `chunk[i]` is at least `floor`.
#[inline(always)]
pub(super) fn mask_from<T: Entry>(level: Level, chunk: &[T; 64], floor: T) -> u64 {
    mask::<T>(
        level,
        #[inline(always)]
        |index| chunk[index] >= floor,
    )
}

/// Keeps the checks of `set` whose entry in `row` is at least `floor`.
#[inline]
pub(super) fn keep_at_least<T: Entry>(level: Level, row: &[T], floor: T, set: &mut CheckSet) {
    level.run_with(
        #[inline(always)]
        |level| {
            for (word, chunk) in set.words.iter_mut().zip(row.as_chunks::<64>().0) {
                if *word != 0 {
                    *word &= mask_from(level, chunk, floor);
                }
            }
        },
    );
}

/// Writes to `words` the checks whose entry in `row` is at least `floor`.
#[inline]
pub(super) fn at_least<T: Entry>(level: Level, row: &[T], floor: T, words: &mut [u64]) {
    level.run_with(
        #[inline(always)]
        |level| {
            for (word, chunk) in words.iter_mut().zip(row.as_chunks::<64>().0) {
                *word = mask_from(level, chunk, floor);
            }
        },
    );
}

/// The largest entry of `row` among the checks of `set`.
pub(super) fn highest<T: Entry>(level: Level, row: &[T], set: &CheckSet) -> Option<T> {
    level.run_with(
        #[inline(always)]
        |level| {
            let mut highest = row[set.first_from(0)? as usize];
            for (&word, chunk) in set.words.iter().zip(row.as_chunks::<64>().0) {
                let mut rivals = word;
                while rivals != 0 {
                    highest = highest.max(chunk[rivals.trailing_zeros() as usize]);
                    rivals &= mask::<T>(
                        level,
                        #[inline(always)]
                        |index| chunk[index] > highest,
                    );
                }
            }
            Some(highest)
        },
    )
}

/// The slots that [`list`] may overwrite beyond the members.
pub(super) const SPARE_SLOTS: usize = 16;

/// Writes the checks of `set` to `slots`, and returns their number. It writes many at a time, as a
/// test after each would be mispredicted once a word.
#[inline(never)]
pub(super) fn list(level: Level, set: &CheckSet, slots: &mut [u32]) -> usize {
    level.run_with(
        #[inline(always)]
        |level| {
            let mut count = 0;
            for (mut word, base) in set.words.iter().copied().zip((0u32..).step_by(64)) {
                match level {
                    #[cfg(all(feature = "std", target_arch = "x86_64"))]
                    Level::Avx512(simd) => {
                        for start in [0, 16, 32, 48] {
                            let bits = (word >> start) as u16;
                            let all: [u32; 16] =
                                core::array::from_fn(|lane| base + start + lane as u32);
                            let members: [u32; 16] = pulp::cast(
                                simd.avx512f._mm512_maskz_compress_epi32(bits, pulp::cast(all)),
                            );
                            slots[count..][..16].copy_from_slice(&members);
                            count += bits.count_ones() as usize;
                        }
                    }
                    _ => {
                        let mut place = count;
                        count += word.count_ones() as usize;
                        loop {
                            for slot in &mut slots[place..][..4] {
                                *slot = base + word.trailing_zeros();
                                word &= word.wrapping_sub(1);
                            }
                            place += 4;
                            if word == 0 {
                                break;
                            }
                        }
                    }
                }
            }
            count
        },
    )
}
