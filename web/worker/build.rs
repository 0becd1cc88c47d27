//! Wasm keeps large frames on a stack in its own memory. The default of 1 MiB is too little for
//! input that nests as deep as `source::limits` allows.

const STACK_BYTES: usize = 32 << 20;

fn main() {
    println!("cargo::rerun-if-changed=../worker/build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    }
}
