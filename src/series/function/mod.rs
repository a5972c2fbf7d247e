//! The elementary functions of a series.

mod apply;
mod branch_point;
mod exponential;
mod flow;
mod inverse;
mod tangent;
mod wave;
