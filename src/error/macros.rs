//! Builds errors from format strings. This never aborts, even with no memory left.

/// Builds an `Error::InvalidParameter` from a parameter name and a format string.
macro_rules! invalid {
    ($parameter:expr, $($reason:tt)+) => {
        $crate::Error::InvalidParameter {
            parameter: $parameter,
            reason: $crate::memory::message(format_args!($($reason)+)),
        }
    };
}

/// Builds an `Error::TooLarge` from a parameter name and a format string.
macro_rules! too_large {
    ($parameter:expr, $($reason:tt)+) => {
        $crate::Error::TooLarge {
            parameter: $parameter,
            reason: $crate::memory::message(format_args!($($reason)+)),
        }
    };
}

/// Builds an `Error::Unsatisfied` from a format string.
macro_rules! unsatisfied {
    ($($reason:tt)+) => {
        $crate::Error::Unsatisfied { reason: $crate::memory::message(format_args!($($reason)+)) }
    };
}

pub(crate) use {invalid, too_large, unsatisfied};
