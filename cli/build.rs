//! With MSVC, the program and the DLL would both write `vtin.pdb` to one folder.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|environment| environment == "msvc") {
        println!("cargo::rustc-link-arg-bins=/PDB:{}/vtin.pdb", std::env::var("OUT_DIR").unwrap_or_default());
    }
    println!("cargo::rerun-if-changed=build.rs");
}
