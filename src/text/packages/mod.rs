//! Documents that are zip archives of XML. They are read, and never written.

mod archive;
mod docx;
mod epub;
mod odt;
#[cfg(test)]
mod tests;
mod transcript;
mod xml;

pub use archive::Package;
pub use docx::Docx;
pub use epub::Epub;
pub use odt::Odt;
pub use transcript::Transcript;
