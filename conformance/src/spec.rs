//! The standards and releases that the reference implements.

use crate::Clause;

/// A name that is not one of a fixed set, such as the specs or the encodings.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} {found:?}; expected one of {}", .known.join(", "))]
pub struct UnknownName {
    pub(crate) what: &'static str,
    pub(crate) found: String,
    pub(crate) known: Vec<&'static str>,
}

/// Declares an enum whose variants have the fixed names that users write.
macro_rules! named_enum {
    ($(#[$meta:meta])* $type:ident ($what:literal) { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$doc])* $variant,)+
        }

        impl $type {
            /// Every value, in the order of the manual.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name used in the protocol and on the command line.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => Err($crate::UnknownName { what: $what, found: name.to_owned(), known: vec![$($name),+] }),
                }
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// One release of one standard. Within a standard, older releases come first.
    Spec("spec") {
        /// The ANDSF MO, Release 9.
        AndsfR9 = "andsf-r9",
        /// The ANDSF MO, Release 12.
        AndsfR12 = "andsf-r12",
        /// The WiMAX network discovery and selection MO, Release 9.
        WndsR9 = "wnds-r9",
        /// The IMS MO, Release 8.
        ImsR8 = "ims-r8",
        /// The IMS MO, Release 14.
        ImsR14 = "ims-r14",
        /// P-Access-Network-Info before 5G.
        PaniBase = "pani-base",
        /// P-Access-Network-Info with the 5G additions that public implementations agree on.
        Pani5g = "pani-5g",
        /// The ANDSF server name as drafted, with a functional identifier.
        AndsfSnDraft = "andsf-sn-draft",
        /// The ANDSF server name as published.
        AndsfSnR18 = "andsf-sn-r18",
    }
}

impl Spec {
    /// The text that this spec's clause numbers refer to.
    pub const fn document(self) -> &'static str {
        match self {
            Self::AndsfR9 | Self::WndsR9 => "TS 24.312 V9.0.0",
            Self::AndsfR12 => "TS 24.312 V12.2.0",
            Self::ImsR8 => "TS 24.167 V8.3.0",
            Self::ImsR14 => "TS 24.167 V14.5.0",
            Self::PaniBase | Self::Pani5g => "TS 24.229",
            Self::AndsfSnDraft => "TS 23.003 draft",
            Self::AndsfSnR18 => "TS 23.003 V18.8.0",
        }
    }

    pub(crate) const fn clause(self, number: &'static str) -> Clause {
        Clause::new(self.document(), number)
    }
}
