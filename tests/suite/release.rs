//! The release workflow, which only a tag can run.

#[test]
fn the_workflow_uses_no_retiring_image_and_checks_what_its_binary_needs() {
    let workflow = include_str!("../../.github/workflows/release.yml");
    for retiring in ["ubuntu-20.04", "ubuntu-22.04", "macos-13", "macos-14", "windows-2019", "@v4"] {
        assert!(!workflow.contains(retiring), "{retiring}");
    }
    // A newer image has a newer C library, which must not become the least that users need.
    assert!(workflow.contains("GLIBC_"));
}
