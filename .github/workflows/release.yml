name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, platform: linux-x64 }
          - { os: macos-latest, platform: darwin-arm64 }
          - { os: windows-latest, platform: win32-x64, suffix: .exe }
    runs-on: ${{ matrix.os }}
    env:
      PLATFORM: ${{ matrix.platform }}
      BINARY: target/release/dateline${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - run: cargo build --release --locked
      - run: $BINARY tag examples/draft.md | grep "Ingrid Sorensen"
      - name: The binary needs no newer C library than Ubuntu 22.04's
        if: runner.os == 'Linux'
        run: |
          newest=$({ objdump -p "$BINARY" | grep -o 'GLIBC_[0-9.]*' && echo GLIBC_2.35; } | sort -V | tail -n 1)
          [ "$newest" = GLIBC_2.35 ] || { echo "it needs $newest" && exit 1; }
      - run: editors/vscode/bundle.sh "$BINARY" "$PLATFORM"
      - run: |
          mkdir dist
          tar -czf "dist/dateline-$PLATFORM.tar.gz" -C editors/vscode/server .
          cp editors/vscode/dateline.vsix "dist/dateline-$PLATFORM.vsix"
      - uses: actions/upload-artifact@v6
        with: { name: "${{ matrix.platform }}", path: dist }

  publish:
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v7
        with: { merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dateline-* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
