//! The date by which rules are in force, unless the user names one.

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;

pub fn today() -> Date {
    let zone = zone_from_file().unwrap_or_else(TimeZone::system);
    zone.to_datetime(Timestamp::now()).date()
}

/// jiff lists every zone of the system first, which is a sixth of the work of checking one policy.
fn zone_from_file() -> Option<TimeZone> {
    if !cfg!(unix) || std::env::var_os("TZ").is_some() {
        return None;
    }
    TimeZone::tzif("Local", &std::fs::read("/etc/localtime").ok()?).ok()
}
