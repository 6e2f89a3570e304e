//! The standards and releases that the reference implements.

use crate::Clause;
use crate::named_enum::named_enum;

/// What a spec is a release of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The ANDSF management object.
    Andsf,
    /// The WiMAX network discovery and selection management object.
    Wnds,
    /// The IMS management object.
    Ims,
    /// The P-Access-Network-Info header.
    Header,
    /// The ANDSF server name.
    ServerName,
}

macro_rules! specs {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, $subject:ident, $document:literal;)+) => {
        named_enum! {
            /// One release of one standard. Within a standard, older releases come first.
            ///
            /// ```
            /// use moconform_reference::{Spec, Subject};
            ///
            /// let spec: Spec = "ims-r14".parse()?;
            /// assert_eq!(spec.subject(), Subject::Ims);
            /// assert!(spec.is_since(Spec::ImsR8) && !spec.is_since(Spec::AndsfR9));
            /// # Ok::<(), moconform_reference::UnknownName>(())
            /// ```
            Spec("spec") { $($(#[$doc])* $variant = $name,)+ }
        }

        impl Spec {
            /// What it is a release of.
            pub const fn subject(self) -> Subject {
                match self {
                    $(Self::$variant => Subject::$subject,)+
                }
            }

            /// The text that this spec's clause numbers refer to.
            pub const fn document(self) -> &'static str {
                match self {
                    $(Self::$variant => $document,)+
                }
            }
        }
    };
}

// A new release goes last, so that the others keep their numbers.
specs! {
    /// The ANDSF MO, Release 9.
    AndsfR9 = "andsf-r9", Andsf, "TS 24.312 V9.0.0";
    /// The ANDSF MO, Release 12.
    AndsfR12 = "andsf-r12", Andsf, "TS 24.312 V12.2.0";
    /// The WiMAX network discovery and selection MO, Release 9.
    WndsR9 = "wnds-r9", Wnds, "TS 24.312 V9.0.0";
    /// The IMS MO, Release 8.
    ImsR8 = "ims-r8", Ims, "TS 24.167 V8.3.0";
    /// The IMS MO, Release 14.
    ImsR14 = "ims-r14", Ims, "TS 24.167 V14.5.0";
    /// P-Access-Network-Info before 5G.
    PaniBase = "pani-base", Header, "TS 24.229";
    /// P-Access-Network-Info with the first 5G additions, of no one release.
    Pani5g = "pani-5g", Header, "TS 24.229";
    /// The ANDSF server name as drafted, with a functional identifier.
    AndsfSnDraft = "andsf-sn-draft", ServerName, "TS 23.003 draft";
    /// The ANDSF server name as published.
    AndsfSnR18 = "andsf-sn-r18", ServerName, "TS 23.003 V18.8.0";
    /// The IMS MO, Release 18.
    ImsR18 = "ims-r18", Ims, "TS 24.167 V18.1.0";
    /// P-Access-Network-Info and Cellular-Network-Info, Release 18.
    PaniR18 = "pani-r18", Header, "TS 24.229 V18.4.0";
}

impl Spec {
    /// The releases of every management object.
    pub const OBJECTS: &'static [Self] =
        Releases::since(&[Self::AndsfR9, Self::WndsR9, Self::ImsR8]).as_slice();

    /// Whether this is `first`, or a later release of the same standard.
    pub const fn is_since(self, first: Self) -> bool {
        self.subject() as u8 == first.subject() as u8 && self as u8 >= first as u8
    }

    /// This release and the later ones of its standard, oldest first.
    pub const fn onward(self) -> &'static [Self] {
        const ONWARD: &[Releases] = &{
            let mut all = [Releases::since(&[]); Spec::ALL.len()];
            let mut index = 0;
            while index < all.len() {
                all[index] = Releases::since(&[Spec::ALL[index]]);
                index += 1;
            }
            all
        };
        ONWARD[self as usize].as_slice()
    }

    pub(crate) const fn clause(self, number: &'static str) -> Clause {
        Clause::new(self.document(), number)
    }
}

/// A list of specs that is worked out at compile time, where there is no `Vec`.
#[derive(Clone, Copy)]
struct Releases {
    specs: [Spec; Spec::ALL.len()],
    count: usize,
}

impl Releases {
    /// Each of `firsts` with its later releases.
    const fn since(firsts: &[Spec]) -> Self {
        let mut found = Self {
            specs: [Spec::ALL[0]; Spec::ALL.len()],
            count: 0,
        };
        let mut first = 0;
        while first < firsts.len() {
            let mut index = 0;
            while index < Spec::ALL.len() {
                if Spec::ALL[index].is_since(firsts[first]) {
                    found.specs[found.count] = Spec::ALL[index];
                    found.count += 1;
                }
                index += 1;
            }
            first += 1;
        }
        found
    }

    const fn as_slice(&self) -> &[Spec] {
        self.specs.split_at(self.count).0
    }
}
