//! OMA DM commands and alerts.
