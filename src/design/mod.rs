//! From a length and a dimension to a code.
