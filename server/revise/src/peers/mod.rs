//! One policy beside others on the same subject.
