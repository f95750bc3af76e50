//! The flat sheet on which a layout is worked out.

use super::Point;
use crate::network::{Position, geo::EARTH_KM, limits};

const KM_PER_DEGREE: f64 = EARTH_KM * std::f64::consts::PI / 180.0;

#[derive(Clone, Copy)]
pub enum Sheet {
    Plane,
    /// An equirectangular projection centred on the network, so that the date line does not cut it.
    Map {
        centre_lon: f64,
        km_per_lon: f64,
    },
}

impl Sheet {
    /// The sheet that suits the given positions.
    pub fn under(positions: impl Iterator<Item = Position>) -> Self {
        // Longitudes are averaged as directions.
        let mut sin_sum = 0.0;
        let mut cos_sum = 0.0;
        let mut lat_sum = 0.0;
        let mut count = 0.0;
        for position in positions {
            if let Position::Geo { lon, lat } = position {
                let (sin, cos) = libm::sincos(lon.to_radians());
                sin_sum += sin;
                cos_sum += cos;
                lat_sum += lat;
                count += 1.0;
            }
        }
        if count == 0.0 {
            return Self::Plane;
        }
        let shrink = libm::cos((lat_sum / count).to_radians()).max(0.3);
        let centre_lon = libm::atan2(sin_sum, cos_sum).to_degrees();
        Self::Map { centre_lon, km_per_lon: KM_PER_DEGREE * shrink }
    }

    /// `None` for a position of the other kind.
    pub fn point(self, position: Position) -> Option<Point> {
        match (self, position) {
            (Self::Plane, Position::Plane { x, y }) => Some(Point { x, y }),
            (Self::Map { centre_lon, km_per_lon }, Position::Geo { lon, lat }) => {
                Some(Point { x: wrap(lon - centre_lon) * km_per_lon, y: lat * KM_PER_DEGREE })
            }
            _ => None,
        }
    }

    /// The position of a point, to about a metre.
    pub fn position(self, Point { x, y }: Point) -> Position {
        let round = |value: f64, steps: f64| (value * steps).round() / steps + 0.0;
        match self {
            Self::Plane => Position::Plane { x: round(x, 1e3), y: round(y, 1e3) },
            Self::Map { centre_lon, km_per_lon } => {
                let lon = wrap(centre_lon + x / km_per_lon);
                let lat = y / KM_PER_DEGREE;
                Position::Geo { lon: round(lon, 1e5), lat: round(lat, 1e5) }
            }
        }
    }

    /// How far a point may lie from the origin along each axis.
    pub fn reach(self) -> Point {
        match self {
            Self::Plane => Point { x: limits::MAGNITUDE, y: limits::MAGNITUDE },
            Self::Map { km_per_lon, .. } => Point { x: 179.9 * km_per_lon, y: 85.0 * KM_PER_DEGREE },
        }
    }
}

fn wrap(lon: f64) -> f64 {
    lon - 360.0 * (lon / 360.0).round()
}
