//! Neal's `.pchk`: little-endian 32-bit integers. A magic word, the rows and the columns come first,
//! then minus each one-based row before its one-based columns, and a final 0.

use super::array::Array;
use crate::format::fault::refused;
use crate::{Code, Result};

pub const MAGIC: &[u8] = b"\x80P\0\0";

pub fn read(bytes: &[u8]) -> Result<Code> {
    let mut words =
        bytes.as_chunks().0.iter().skip(1).map(|&word| f64::from(i32::from_le_bytes(word)));
    let mut next = || words.next().ok_or_else(|| refused!("the .pchk file is truncated"));
    let mut array = Array::new(&[next()?, next()?], true)?;
    let mut row = 0.0;
    loop {
        match next()? {
            0.0 => break,
            word @ ..0.0 => row = -word,
            column => array.add(row - 1.0, column - 1.0, 1.0)?,
        }
    }
    if words.next().is_some() {
        return Err(refused!("more numbers follow the 0 that ends the .pchk file"));
    }
    array.to_code()
}
