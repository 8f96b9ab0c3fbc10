mod check;
mod dating;
mod files;
mod fix;
mod formats;
mod tag;
mod timeline;
#[cfg(feature = "train")]
mod train;
