//! In-process benchmarks: `cargo bench`. `commands.py` beside this times whole commands.

mod approval;
mod check;
mod references;
mod revise;

fn main() {
    divan::main();
}
