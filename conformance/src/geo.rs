//! Coordinates as TS 23.032 6.1 codes them, and distances between them.
//!
//! ```
//! use moconform_reference::geo::Latitude;
//!
//! assert_eq!(Latitude::from_degrees(-45.0).unwrap().to_string(), "C00000");
//! assert_eq!("400000".parse::<Latitude>().unwrap().degrees(), 45.0);
//! ```

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use geographiclib_rs::{Geodesic, InverseGeodesic};

use crate::{Clause, Code, Finding, bits};

const CLAUSE: Clause = Clause::new("TS 23.032", "6.1");
const SIGN: u32 = 1 << 23;
const CODES: u32 = 1 << 24;

fn within(degrees: f64, bound: f64, what: &str) -> Result<(), Finding> {
    if degrees.abs() <= bound {
        return Ok(());
    }
    let message = format!("{what} {degrees} is outside -{bound} to {bound} degrees");
    Err(Finding::error(Code::OutOfRange, CLAUSE, message))
}

/// A sign bit (1 is south) and 23 bits of magnitude.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Latitude(u32);

impl Latitude {
    /// The degrees that one code spans.
    pub const STEP: f64 = 90.0 / SIGN as f64;

    /// The code whose interval holds `degrees`; south is negative.
    pub fn from_degrees(degrees: f64) -> Result<Self, Finding> {
        within(degrees, 90.0, "latitude")?;
        // The largest magnitude also holds the pole.
        let magnitude = ((degrees.abs() / Self::STEP) as u32).min(SIGN - 1);
        Ok(Self(if degrees < 0.0 {
            SIGN + magnitude
        } else {
            magnitude
        }))
    }

    /// Each code that a coder may give `degrees`, that of [`Self::from_degrees`] first. The equator
    /// is neither north nor south, so either sign does.
    pub fn allowed_codes(degrees: f64) -> Result<Vec<Self>, Finding> {
        let south = (degrees == 0.0).then_some(Self(SIGN));
        Ok([Self::from_degrees(degrees)?]
            .into_iter()
            .chain(south)
            .collect())
    }

    /// The end of this code's interval that is nearer the equator.
    pub fn degrees(self) -> f64 {
        let magnitude = f64::from(self.0 % SIGN) * Self::STEP;
        if self.0 >= SIGN {
            -magnitude
        } else {
            magnitude
        }
    }
}

/// 24 bits in two's complement; east is positive.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Longitude(u32);

impl Longitude {
    /// The degrees that one code spans.
    pub const STEP: f64 = 360.0 / CODES as f64;

    /// The code whose interval holds `degrees`. 180 east is the meridian of 180 west, and gets its
    /// code.
    pub fn from_degrees(degrees: f64) -> Result<Self, Finding> {
        within(degrees, 180.0, "longitude")?;
        Ok(Self(
            (degrees / Self::STEP).floor().rem_euclid(f64::from(CODES)) as u32,
        ))
    }

    /// Each code that a coder may give `degrees`, that of [`Self::from_degrees`] first. For 180
    /// east the formula gives a number that 24 bits cannot hold, so the last code before it does as
    /// well.
    pub fn allowed_codes(degrees: f64) -> Result<Vec<Self>, Finding> {
        let mut codes = vec![Self::from_degrees(degrees)?];
        if degrees == 180.0 {
            codes.push(Self(SIGN - 1));
        }
        Ok(codes)
    }

    /// The western end of this code's interval.
    pub fn degrees(self) -> f64 {
        let wrap = if self.0 >= SIGN {
            f64::from(CODES)
        } else {
            0.0
        };
        (f64::from(self.0) - wrap) * Self::STEP
    }
}

macro_rules! as_six_hex_digits {
    ($($type:ident),+) => {$(
        impl $type {
            /// The 24 bits.
            pub fn code(self) -> u32 {
                self.0
            }
        }

        impl FromStr for $type {
            type Err = Finding;

            fn from_str(hex: &str) -> Result<Self, Finding> {
                bits::read_hex(hex, 24)
                    .map(|code| Self(code as u32))
                    .map_err(|problem| problem.error(CLAUSE))
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{:06X}", self.0)
            }
        }
    )+};
}
as_six_hex_digits!(Latitude, Longitude);

/// A point on the WGS 84 ellipsoid.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Point {
    /// North or south.
    pub latitude: Latitude,
    /// East or west.
    pub longitude: Longitude,
}

impl Point {
    /// The length of the geodesic to `other`.
    pub fn metres_to(self, other: Self) -> f64 {
        static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);
        let [from, to] =
            [self, other].map(|point| (point.latitude.degrees(), point.longitude.degrees()));
        WGS84.inverse(from.0, from.1, to.0, to.1)
    }
}
