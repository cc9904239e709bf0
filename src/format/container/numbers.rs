//! Numbers as machines store them.

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Signed,
    Unsigned,
    Float,
}

/// A run of numbers of one type.
#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    bytes: &'a [u8],
    kind: Kind,
    size: usize,
    is_big_endian: bool,
}

impl<'a> Numbers<'a> {
    /// The numbers of `size` bytes each, if there is such a type.
    pub fn new(bytes: &'a [u8], kind: Kind, size: usize, is_big_endian: bool) -> Option<Self> {
        let is_known = matches!(size, 4 | 8) || kind != Kind::Float && matches!(size, 1 | 2);
        is_known.then_some(Self { bytes, kind, size, is_big_endian })
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / self.size
    }

    /// A double holds every index and shift exactly.
    pub fn iter(self) -> impl Iterator<Item = f64> + Clone + 'a {
        self.bytes.chunks_exact(self.size).map(move |bytes| {
            let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            let bits = match self.is_big_endian {
                true => bytes.iter().fold(0, append),
                false => bytes.iter().rev().fold(0, append),
            };
            let unused = 64 - 8 * self.size;
            match self.kind {
                Kind::Unsigned => bits as f64,
                Kind::Signed => ((bits << unused) as i64 >> unused) as f64,
                Kind::Float if self.size == 4 => f32::from_bits(bits as u32).into(),
                Kind::Float => f64::from_bits(bits),
            }
        })
    }
}
