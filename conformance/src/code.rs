//! The stable codes of findings.

macro_rules! codes {
    ($($variant:ident = $name:literal: $meaning:literal,)+) => {
        crate::named_enum::named_enum! {
            /// The kind of a [`Finding`](crate::Finding). A code keeps its name and meaning in
            /// later releases.
            Code("finding code") { $(#[doc = $meaning] $variant = $name,)+ }
        }

        impl Code {
            /// One sentence for the manual.
            pub const fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => $meaning,)+
                }
            }
        }
    };
}

// A new code goes last, so that the others keep their numbers and their order.
codes! {
    XmlMalformed = "xml-malformed": "The text is not well-formed XML.",
    JsonMalformed = "json-malformed": "The text is not JSON.",
    UnreadableEncoding = "unreadable-encoding": "The bytes are not text in the encoding that the file declares.",
    ContainerInvalid = "container-invalid": "Well-formed, but not laid out as TNDS, SyncML, CP, DDF or canonical JSON requires.",
    UnknownMo = "unknown-mo": "The document holds no management object that moconform knows.",
    LimitExceeded = "limit-exceeded": "The input is past one of the stated limits, or declares entities.",
    MissingNode = "missing-node": "A required node is absent, or a list has no item.",
    RepeatedNode = "repeated-node": "A node that occurs once is there twice.",
    UnknownNode = "unknown-node": "The release has no such node here.",
    WrongFormat = "wrong-format": "A leaf stands where an interior node belongs or the reverse, or a value has another format than its node.",
    BadValue = "bad-value": "The value breaks its syntax.",
    BadLength = "bad-length": "The value has the wrong number of bits, digits or octets.",
    OutOfRange = "out-of-range": "The number is outside its range.",
    ReservedValue = "reserved-value": "The standard reserves this value.",
    AmbiguousValue = "ambiguous-value": "The value can be read in two ways.",
    NotNormalized = "not-normalized": "The text is not in Unicode form NFKC.",
    LeafConflict = "leaf-conflict": "The node breaks a rule that ties it to another.",
    LetterCase = "letter-case": "A name or value is in another letter case than the standard's.",
    ValueSpelling = "value-spelling": "A value is read, though the standard spells it otherwise.",
    OtherName = "other-name": "A node or parameter has a known variant of its name.",
    FragmentRoot = "fragment-root": "The document is a part of an object, without its root.",
    MissingLevel = "missing-level": "The members of a list item stand directly in the list.",
    EmptyLeaf = "empty-leaf": "An optional leaf is empty, and counts as absent.",
    RepeatedName = "repeated-name": "Items of one list share a name.",
    MisplacedDeclaration = "misplaced-declaration": "White space comes before the XML declaration.",
    PassedOver = "passed-over": "A part of the document is not read as part of the object.",
    NotWritten = "not-written": "The target encoding cannot hold a part of the document.",
    DdfMismatch = "ddf-mismatch": "A DDF differs from the standard's node table.",
    HeaderSyntax = "header-syntax": "The header value breaks the grammar.",
    MissingParameter = "missing-parameter": "The access needs a parameter that is absent.",
    UnexpectedParameter = "unexpected-parameter": "The parameter does not belong to this access.",
    RepeatedParameter = "repeated-parameter": "The parameter is there twice.",
    UnknownAccess = "unknown-access": "The access type or class is not in the standard's list.",
    SenderNotAllowed = "sender-not-allowed": "This sender may not insert the value.",
    BadLabel = "bad-label": "A label of the name breaks the rules for labels.",
    ReservedLabel = "reserved-label": "The name uses a label that the standard keeps for other uses.",
    BadName = "bad-name": "No URI could address a node of this name.",
    UnlikelyMnc = "unlikely-mnc": "The cell identity decodes only with an MNC of a length that its country is not known to have.",
    WbxmlMalformed = "wbxml-malformed": "The bytes are not sound WBXML of SyncML, TNDS or CP.",
    HttpUnreadable = "http-unreadable": "A saved HTTP body is absent, compressed or cut short.",
}
