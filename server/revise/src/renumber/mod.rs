//! Putting numbers back in sequence, with every reference following.
