//! A matrix inside a result file.

use super::json::{AsWords, Hash, refused};
use crate::{Circulant, Code, Result, memory};
use alloc::borrow::Cow;
use core::fmt::{self, Display};
use serde::{Deserialize, Serialize};

/// The keys that hold a matrix.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredMatrix<Columns, Circulants> {
    pub n: u32,
    pub m: u32,
    pub circulant_size: u32,
    /// Columns, between spaces.
    pub punctured: Columns,
    /// Each as `row:column:shift`, between spaces.
    pub circulants: Circulants,
}

/// A text that is not copied unless it has escapes.
#[derive(Deserialize)]
pub(super) struct Words<'a>(#[serde(borrow)] Cow<'a, str>);

pub(super) fn stored(code: &Code) -> impl Serialize + '_ {
    struct Triple(Circulant);
    impl Display for Triple {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            write!(formatter, "{}:{}:{}", self.0.block_row, self.0.block_column, self.0.shift)
        }
    }
    StoredMatrix {
        n: code.n(),
        m: code.m(),
        circulant_size: code.circulant_size(),
        punctured: AsWords(code.punctured().iter()),
        circulants: AsWords(code.circulants().map(Triple)),
    }
}

impl StoredMatrix<Words<'_>, Words<'_>> {
    pub fn restore(&self, hash: Hash) -> Result<Code> {
        let damaged = || refused!("a stored matrix is damaged");
        let circulant = |text: &str| {
            let mut numbers = text.splitn(3, ':').map(|number| number.parse().ok());
            Some(Circulant::new(numbers.next()??, numbers.next()??, numbers.next()??))
        };
        let circulants =
            self.circulants.0.split_whitespace().map(|text| circulant(text).ok_or_else(damaged));
        let punctured =
            self.punctured.0.split_whitespace().map(|text| text.parse().map_err(|_| damaged()));
        let code = Code::from_circulants(
            self.n,
            self.m,
            self.circulant_size,
            &memory::try_collect(circulants)?,
        )?;
        if code.hash() != hash.0 {
            return Err(damaged());
        }
        code.with_punctured(&memory::try_collect(punctured)?)
    }
}
