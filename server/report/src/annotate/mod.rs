//! A copy of a Word file with findings as comments and fixes as tracked changes.
