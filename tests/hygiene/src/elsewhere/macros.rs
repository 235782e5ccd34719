//! Wrappers in another folder than their callers. Both folders have a `beside.gll`.

macro_rules! with_derives {
    ($($items:tt)*) => {
        renamed::grammar! { #![derive(Debug, PartialEq, Eq)] $($items)* }
    };
}

macro_rules! from_file {
    ($path:literal) => {
        renamed::grammar! { include $path; }
    };
}

macro_rules! extended {
    ($($items:tt)*) => {
        renamed::grammar! { $($items)* include "beside.gll"; }
    };
}
