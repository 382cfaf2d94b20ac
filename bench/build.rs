//! Links the C library that `make stage` installed.

fn main() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/stage/lib");
    println!("cargo::rustc-link-search={folder}\ncargo::rustc-link-arg=-Wl,-rpath,{folder}");
}
