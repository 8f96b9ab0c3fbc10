mod check;
mod files;
mod fix;
mod tag;
mod timeline;
#[cfg(feature = "train")]
mod train;
