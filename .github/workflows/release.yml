name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the workspace's version
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: "10.0"
      - run: make test-archives
      - run: dotnet pack bindings/dotnet/src -c Release -o target/dist -p:VtinRuntimes="$PWD/target/dist/runtimes"
      - run: sha256sum -- *.nupkg >> SHA256SUMS
        working-directory: target/dist
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            target/dist/vtin-*
            target/dist/*.nupkg
            target/dist/SHA256SUMS
          if-no-files-found: error

  # Apart, so that nothing that the build downloads runs with the right to write.
  draft:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: sha256sum --check SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --title "$GITHUB_REF_NAME" ./*
        env:
          GH_TOKEN: ${{ github.token }}
