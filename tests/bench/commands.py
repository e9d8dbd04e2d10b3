#!/usr/bin/env python3
"""Times whole commands: tiaowen in turn with AutoCorrect, and tiaowen on ever longer documents.

    cargo build --release && python3 tests/bench/commands.py

Needs Linux, GNU time and npm. AutoCorrect is installed under target/.
"""

from __future__ import annotations

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
POLICIES = sorted((ROOT / "corpus").glob("*.txt"))
PEER = "autocorrect-node@2.14"

Command = list[str | Path]


def seconds(command: Command) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{command[0]} exited with {done.returncode}: {done.stderr.decode()[-300:]}")
    return time.perf_counter() - start


def medians(commands: list[Command], runs: int) -> list[float]:
    """Runs the commands in turn, so that a busy moment falls on all of them. Round 0 warms up."""
    rounds = [[seconds(command) for command in commands] for _ in range(runs + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:])]


def peak_mib(command: Command) -> float:
    # A child forked from Python would count Python's memory as its own.
    done = subprocess.run(
        ["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
    )
    return int(done.stderr.split()[-1]) / 1024


def copies(folder: Path, count: int) -> Path:
    folder.mkdir()
    for number in range(count):
        (folder / f"{number:05}.txt").write_bytes(POLICIES[number % len(POLICIES)].read_bytes())
    return folder


def long_policy(articles: int) -> str:
    """The corpus's articles over and over, numbered through."""
    texts = [policy.read_text(encoding="utf-8") for policy in POLICIES]
    texts = [re.sub(r"(?m)^第.{1,3}章.*$", "", text) for text in texts]
    bodies = [body for text in texts for body in re.split(r"(?m)^第.{1,4}条 ", text)[1:-1]]
    numbered = (f"第{n + 1}条 {bodies[n % len(bodies)]}" for n in range(articles))
    return "样本股份有限公司\n关联交易管理制度\n" + "".join(numbered)


def one_line(articles: int) -> str:
    return long_policy(articles).replace("\n", " ")


def dense(articles: int) -> str:
    def article(n: int) -> str:
        a, b, c = (n * step % articles + 1 for step in (7, 13, 29))
        lead = f"第{n + 1}条 违反第{a}条第一款、第{b}条第（二）项或者第{c}条规定的，按照下列标准处理："
        return f"{lead}\n（一）有前款或者第{b}条情形的，予以通报；\n（二）有本条第（一）项情形的，予以警告。\n"

    return "".join(map(article, range(articles)))


def against_peer(check: Command, scratch: Path, runs: int) -> None:
    home = ROOT / "target" / "peer"
    peer = home / "node_modules" / ".bin" / "autocorrect"
    if not peer.exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", home, PEER], check=True)
    print("| Input | tiaowen | AutoCorrect | Ratio | tiaowen's peak | AutoCorrect's peak |\n|---|---|---|---|---|---|")
    for name, count, repeat in (("1 file", 1, 10 * runs), ("1,000 files", 1000, runs)):
        folder = copies(scratch / str(count), count)
        both: list[Command] = [[*check, folder], [peer, "--lint", "-q", "--format", "json", folder]]
        ours, theirs = medians(both, repeat)
        peaks = " | ".join(f"{peak_mib(command):.0f} MiB" for command in both)
        print(f"| {name} | {ours * 1000:.1f} ms | {theirs * 1000:.1f} ms | {ours / theirs:.2f} | {peaks} |")
    many = [*check, copies(scratch / "10000", 10_000)]
    print(f"| 10,000 files | {seconds(many) * 1000:.0f} ms | | | {peak_mib(many):.0f} MiB | |\n")


def scaling(binary: Path, check: Command, scratch: Path, runs: int) -> None:
    def write(name: str, text: str) -> Path:
        (scratch / name).write_text(text, encoding="utf-8")
        return scratch / name

    print("| Document | 500 articles | 5,000 articles | Ratio |\n|---|---|---|---|")
    shapes: dict[str, Callable[[int], str]] = {
        "ordinary": long_policy,
        "one line": one_line,
        "dense with references": dense,
    }
    for name, make in shapes.items():
        short, long = medians([[*check, write(f"{n}.txt", make(n))] for n in (500, 5000)], runs)
        print(f"| {name} | {short * 1000:.1f} ms | {long * 1000:.1f} ms | {long / short:.1f} |")
    old = long_policy(2000)
    new = old.replace("应当", "可以", 300).replace("股东大会", "股东会").replace("第900条 ", "")
    [diff] = medians([[binary, "diff", write("old.txt", old), write("new.txt", new)]], runs)
    print(f"\ndiff of 2,000 articles: {diff * 1000:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--binary", type=Path, default=ROOT / "target" / "release" / "tiaowen")
    parser.add_argument("--runs", type=int, default=7)
    args = parser.parse_args()
    check: Command = [args.binary, "check", "--format", "json", "--as-of", "2026-12-20"]
    with tempfile.TemporaryDirectory() as scratch:
        against_peer(check, Path(scratch), args.runs)
        scaling(args.binary, check, Path(scratch), args.runs)


if __name__ == "__main__":
    main()
