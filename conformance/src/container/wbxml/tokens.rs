//! The global tokens, and the tags of each document type. docs/wbxml.md names the sources.

use crate::Encoding;

// WBXML 1.3 7.1. These mean the same on every code page.
pub(super) const SWITCH_PAGE: u8 = 0x00;
pub(super) const END: u8 = 0x01;
pub(super) const ENTITY: u8 = 0x02;
pub(super) const STR_I: u8 = 0x03;
pub(super) const LITERAL: u8 = 0x04;
pub(super) const PI: u8 = 0x43;
pub(super) const STR_T: u8 = 0x83;
pub(super) const OPAQUE: u8 = 0xC3;

// The parts of a tag (5.8.2).
pub(super) const HAS_ATTRIBUTES: u8 = 0x80;
pub(super) const HAS_CONTENT: u8 = 0x40;
pub(super) const IDENTITY: u8 = 0x3F;
const FIRST_TAG: u8 = 0x05;

/// EXT_I, EXT_T and EXT, which none of these document types gives a meaning.
pub(super) fn is_extension(token: u8) -> bool {
    token > IDENTITY && token & IDENTITY <= 2
}

/// A code page of tags.
pub(super) struct Page {
    pub(super) number: u8,
    /// The page takes the place of this namespace.
    pub(super) namespace: Option<&'static str>,
    /// The names from `FIRST_TAG` on. A reserved token has an empty one.
    tags: &'static [&'static str],
}

impl Page {
    pub(super) fn name(&self, identity: u8) -> Option<&'static str> {
        let name = self.tags.get(usize::from(identity.checked_sub(FIRST_TAG)?));
        name.copied().filter(|name| !name.is_empty())
    }

    pub(super) fn identity(&self, name: &str) -> Option<u8> {
        let mut numbered = self.tags.iter().zip(FIRST_TAG..);
        numbered.find_map(|(tag, identity)| (*tag == name).then_some(identity))
    }
}

/// A document type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Syncml,
    /// A DDF has the same DTD.
    Tnds,
    Cp,
}

impl Language {
    pub(super) const ALL: [Self; 3] = [Self::Syncml, Self::Tnds, Self::Cp];

    pub(super) fn root(self) -> &'static str {
        match self {
            Self::Syncml => "SyncML",
            Self::Tnds => "MgmtTree",
            Self::Cp => "wap-provisioningdoc",
        }
    }

    pub(super) fn text_form(self) -> Encoding {
        match self {
            Self::Syncml => Encoding::Syncml,
            Self::Tnds => Encoding::Tnds,
            Self::Cp => Encoding::Cp,
        }
    }

    /// Its own pages, that of the root first.
    pub(super) fn pages(self) -> &'static [Page] {
        match self {
            Self::Syncml => &[SYNCML, METINF],
            Self::Tnds => &[DDF],
            Self::Cp => &[CP, CP_APPLICATION],
        }
    }

    /// A message may also switch to the page of TNDS, whose number keeps clear of its own.
    pub(super) fn page(self, number: u8) -> Option<&'static Page> {
        match self {
            Self::Syncml if number == DDF.number => Some(&DDF),
            _ => self.pages().iter().find(|page| page.number == number),
        }
    }
}

const SYNCML: Page = Page {
    number: 0,
    namespace: Some("SYNCML:SYNCML1.2"),
    tags: SYNCML_TAGS,
};
const METINF: Page = Page {
    number: 1,
    namespace: Some("syncml:metinf"),
    tags: METINF_TAGS,
};
/// OMA DM Tree 10.1 and 10.2.
pub(super) const DDF: Page = Page {
    number: 2,
    namespace: Some("syncml:dmddf1.2"),
    tags: DDF_TAGS,
};
const CP: Page = Page {
    number: 0,
    namespace: None,
    tags: &["wap-provisioningdoc", "characteristic", "parm"],
};
const CP_APPLICATION: Page = Page {
    number: 1,
    namespace: None,
    tags: &["", "characteristic", "parm"],
};

#[rustfmt::skip]
const SYNCML_TAGS: &[&str] = &[
    "Add", "Alert", "Archive", "Atomic", "Chal", "Cmd", "CmdID", "CmdRef", "Copy", "Cred",
    "Data", "Delete", "Exec", "Final", "Get", "Item", "Lang", "LocName", "LocURI", "Map",
    "MapItem", "Meta", "MsgID", "MsgRef", "NoResp", "NoResults", "Put", "Replace", "RespURI",
    "Results", "Search", "Sequence", "SessionID", "SftDel", "Source", "SourceRef", "Status",
    "Sync", "SyncBody", "SyncHdr", "SyncML", "Target", "TargetRef", "", "VerDTD", "VerProto",
    "NumberOfChanges", "MoreData", "Field", "Filter", "Record", "FilterType", "SourceParent",
    "TargetParent", "Move", "Correlator",
];

#[rustfmt::skip]
const METINF_TAGS: &[&str] = &[
    "Anchor", "EMI", "Format", "FreeID", "FreeMem", "Last", "Mark", "MaxMsgSize", "Mem",
    "MetInf", "Next", "NextNonce", "SharedMem", "Size", "Type", "Version", "MaxObjSize",
    "FieldLevel",
];

#[rustfmt::skip]
const DDF_TAGS: &[&str] = &[
    "AccessType", "ACL", "Add", "b64", "bin", "bool", "chr", "CaseSense", "CIS", "Copy", "CS",
    "date", "DDFName", "DefaultValue", "Delete", "Description", "DFFormat", "DFProperties",
    "DFTitle", "DFType", "Dynamic", "Exec", "float", "Format", "Get", "int", "Man", "MgmtTree",
    "MIME", "Mod", "Name", "Node", "node", "NodeName", "null", "Occurrence", "One", "OneOrMore",
    "OneOrN", "Path", "Permanent", "Replace", "RTProperties", "Scope", "Size", "time", "Title",
    "TStamp", "Type", "Value", "VerDTD", "VerNo", "xml", "ZeroOrMore", "ZeroOrN", "ZeroOrOne",
];
