//! Why a run stopped, as it is stored.

use crate::search::Ending;
use serde::{Deserialize, Serialize};

/// Merged shards have the last that any of them has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum StoredEnding {
    Complete,
    TimeLimit,
    Interrupted,
    ShardsMissing,
}

impl StoredEnding {
    pub fn of(ending: Ending) -> Self {
        match ending {
            Ending::Complete => Self::Complete,
            Ending::TimeLimit => Self::TimeLimit,
            Ending::Cancelled => Self::Interrupted,
        }
    }

    pub fn restore(self) -> Ending {
        match self {
            Self::Complete => Ending::Complete,
            Self::TimeLimit => Ending::TimeLimit,
            Self::Interrupted | Self::ShardsMissing => Ending::Cancelled,
        }
    }
}
