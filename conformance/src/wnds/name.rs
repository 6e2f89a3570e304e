//! The names of the nodes of the WNDS MO. The table and every look-up share them, so that a
//! misspelt one does not compile.

crate::table::node_names! {
    CELL_TYPE = "CellType",
    CHANNEL_BANDWIDTH = "ChannelBandwidth",
    DUPLEX_MODE = "DuplexMode",
    EXT = "Ext",
    FFT_SIZE = "FFT_Size",
    FIRST_FREQ = "FirstFreq",
    FREQUENCY_INFO = "FrequencyInfo",
    LAST_FREQ = "LastFreq",
    NAME = "Name",
    NAP_ID = "NAP-ID",
    NETWORK_LIST = "NetworkList",
    NEXT_FREQ_STEP = "NextFreqStep",
    OPERATOR_DIFFERENTIATED_TEXT_FIELD = "OperatorDifferentiatedTextField",
    PREAMBLES = "Preambles",
    ROOT = "WNDS",
}
