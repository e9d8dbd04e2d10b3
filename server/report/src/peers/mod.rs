//! A policy beside its peers.
