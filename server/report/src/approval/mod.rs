//! The approval table, and the route of one deal.
