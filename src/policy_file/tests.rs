//! What is written reads back, and what a person writes is read or refused with its place.
