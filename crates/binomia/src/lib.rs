//! Binomial difference ideals.
