//! Reference implementation of the 3GPP ANDSF, WNDS and IMS management objects, the ANDSF server name and P-Access-Network-Info.
