//! In-process benchmarks: `cargo bench`. `commands.py` beside this times whole commands.

mod check;

fn main() {
    divan::main();
}
