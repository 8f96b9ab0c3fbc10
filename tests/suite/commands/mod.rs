mod check;
mod files;
mod tag;
mod timeline;
#[cfg(feature = "train")]
mod train;
