"""Builds and runs the fuzz targets.

run.py build [TARGET...]
run.py fuzz SECONDS [TARGET...]   replays each target's corpus, then fuzzes it; fails on a finding
run.py keep [TARGET...]           minimises what was found into corpus/TARGET.hex, one input a line
run.py coverage                   the lines of the core that the kept corpus reaches

New inputs gather in target/corpus, and findings in target/findings. JOBS is how many targets run at a time.
"""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests"))
import check  # noqa: E402

TARGETS = sorted(path.stem for path in (HERE / "targets").glob("*.rs"))
WORK = HERE / "target"
# Past the CSI cap.
LONGEST_INPUT = 400
# Tracing comparisons would take most of the time, and the dictionary and the seeds have the constants.
GUIDED = (
    "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3"
    " -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table --cfg fuzzing"
)
# They reach all `unsafe` that reads input: the C ABI's, and the core's scans.
SANITIZED = ["c_calls", "c_connection"]
# Inlined, each of its checks would be an edge for the fuzzer to count.
SANITIZER = "-Zsanitizer=address -Cllvm-args=-asan-instrumentation-with-call-threshold=0"


def compile_targets(flags: str, folder: Path, targets: list[str]) -> dict[str, Path]:
    """The sanitizer is in every stable toolchain, behind an unstable flag."""
    host: str = re.findall(r"host: (\S+)", subprocess.check_output(["rustc", "-vV"], text=True))[0]
    command = ["cargo", "build", "-q", "--locked", "--release", "--target", host, "--target-dir", str(folder)]
    env = {**os.environ, "RUSTFLAGS": flags, "RUSTC_BOOTSTRAP": "1"}
    if targets:
        subprocess.run(command + [f"--bin={target}" for target in targets], cwd=HERE, env=env, check=True)
    return {target: folder / host / "release" / target for target in targets}


def build(targets: list[str]) -> dict[str, Path]:
    # The standard library's checks of `unsafe` stay on where the sanitizer is.
    plain = compile_targets(
        f"-Zub-checks=no {GUIDED}", WORK / "plain", [target for target in targets if target not in SANITIZED]
    )
    sanitized = [target for target in targets if target in SANITIZED]
    return plain | compile_targets(f"{SANITIZER} {GUIDED}", WORK / "sanitized", sanitized)


def seeds(with_captures: bool) -> Iterator[bytes]:
    """Sequences around the CSI cap, the cases, and the captures a few actions at a time, with the default options."""
    # Quick inputs get most of the time, so mutation would seldom stop right at a cap.
    for head, end in [(b"\x1b[", b"u"), (b"\x1b[", b"_"), (b"\x1bO", b"A"), (b"\x1b]x", b"\x07")]:
        yield from (bytes(4) + head + b"1" * length + end for length in range(253, 259))
    for path in (HERE.parent / "tests/cases").glob("*.txt"):
        for case in check.load(path):
            yield bytes(4) + b"\xfe\x00".join(data for _, data in case.reads)[:400]
    for path in (HERE.parent / "tests/captures").glob("*.jsonl") if with_captures else []:
        samples = [bytes.fromhex(json.loads(line).get("hex", "")) for line in path.read_text().splitlines()]
        for start in range(0, len(samples), 6):
            yield bytes(4) + b"".join(samples[start : start + 6])[:400]


def unpack(target: str, folder: Path, with_seeds: bool) -> str:
    kept = HERE / f"corpus/{target}.hex"
    inputs = [bytes.fromhex(line) for line in kept.read_text().split()] if kept.exists() else []
    if with_seeds and target in ["decode", "reference", "connection", "c_connection"]:
        inputs += seeds(with_captures=not inputs)
    if with_seeds and target == "pastes":
        inputs += [seed[3:] for seed in seeds(with_captures=False)]
    folder.mkdir(parents=True, exist_ok=True)
    for data in inputs:
        (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)
    return str(folder)


def fuzz(built: dict[str, Path], target: str, seconds: int, corpus: Path = WORK / "corpus") -> tuple[bool, str]:
    (WORK / "findings").mkdir(exist_ok=True)
    command = [
        str(built[target]),
        unpack(target, corpus / target, with_seeds=True),
        f"-max_total_time={seconds}" if seconds else "-runs=0",
        *[f"-dict={HERE}/dictionary", f"-max_len={LONGEST_INPUT}", "-timeout=60", "-print_final_stats=1"],
        "-entropic_scale_per_exec_time=1",
        f"-artifact_prefix={WORK}/findings/{target}-",
    ]
    # The other targets count the decoder's loops, and here such counts would only grow the corpus.
    command += ["-use_counters=0"] if target in SANITIZED else []
    # A stack for each allocation, and frames on the heap to see their use after a return, would take most of the time.
    lean = "malloc_context_size=0:quarantine_size_mb=16:detect_stack_use_after_return=0"
    run = partial(subprocess.run, capture_output=True, text=True, errors="replace")
    done = run(command, env={"ASAN_OPTIONS": lean, **os.environ})
    runs = re.findall(r"number_of_executed_units: (\d+)", done.stderr)
    if done.returncode == 0 and target in SANITIZED:
        # So all that was kept runs once more with every check on.
        done = run([*command, "-runs=0"])
    if done.returncode == 0 and runs:
        return True, f"{target}: {runs[0]} executions, {int(runs[0]) // max(seconds, 1)} a second, no finding"
    report = [
        line[:1000]
        for line in done.stderr.splitlines()
        if not re.match(r"#\d+\t|\tNEW_FUNC|\s+(at|\d+:) |INFO|WARNING|stat::", line)
    ]
    return False, "\n".join([f"{target}: FINDING", *report[-70:]])


def keep(built: dict[str, Path], target: str) -> None:
    with tempfile.TemporaryDirectory() as smallest:
        found = unpack(target, WORK / "corpus" / target, with_seeds=True)
        subprocess.run([built[target], "-merge=1", "-use_counters=0", smallest, found], check=True, capture_output=True)
        lines = sorted(path.read_bytes().hex() for path in Path(smallest).iterdir())
    (HERE / f"corpus/{target}.hex").write_text("".join(f"{line}\n" for line in lines))


def llvm_tool(name: str) -> str:
    """rustup's llvm-tools, or the system's tool of the compiler's LLVM version."""
    version = re.findall(r"LLVM version: (\d+)", subprocess.check_output(["rustc", "-vV"], text=True))[0]
    libdir = Path(subprocess.check_output(["rustc", "--print", "target-libdir"], text=True).strip())
    found = shutil.which(name, path=libdir.parent / "bin") or shutil.which(f"{name}-{version}")
    return found or sys.exit(f"{name} is missing: `rustup component add llvm-tools`, or install llvm-{version}")


def coverage() -> None:
    built = compile_targets("-Cinstrument-coverage -Copt-level=0 --cfg fuzzing", WORK / "coverage", TARGETS)
    with tempfile.TemporaryDirectory() as folder:
        for target in TARGETS:
            inputs = Path(unpack(target, Path(folder, target), with_seeds=False)).iterdir()
            env = {**os.environ, "LLVM_PROFILE_FILE": f"{folder}/{target}.profraw"}
            subprocess.run([built[target], *inputs], env=env, check=True, capture_output=True)
        profile = f"{folder}/all.profdata"
        subprocess.run(
            [llvm_tool("llvm-profdata"), "merge", *Path(folder).glob("*.profraw"), "-o", profile], check=True
        )
        objects = [f"--object={built[target]}" for target in TARGETS]
        command = [llvm_tool("llvm-cov"), "export", "--format=lcov", f"--instr-profile={profile}", *objects]
        report = subprocess.check_output([*command, "--sources", HERE.parent / "core/src"], text=True)
    total = reached = 0
    for record in report.split("SF:")[1:]:
        lines = re.findall(r"^DA:(\d+),(\d+)", record, re.M)
        missed = [number for number, count in lines if count == "0"]
        total, reached = total + len(lines), reached + len(lines) - len(missed)
        if missed:
            print(Path(record.splitlines()[0]).relative_to(HERE.parent), "misses", *missed)
    print(f"{reached} of {total} lines of the core: {reached / total:.1%}")


def main(action: str, arguments: list[str]) -> int:
    if action == "coverage":
        coverage()
        return 0
    seconds = int(arguments.pop(0)) if action == "fuzz" else 0
    targets = arguments or TARGETS
    built = build(targets)
    if action == "build":
        return 0
    with ThreadPoolExecutor(int(os.environ.get("JOBS", 0)) or os.cpu_count()) as pool:
        if action == "keep":
            list(pool.map(lambda target: keep(built, target), targets))
            return 0
        failed = 0
        for is_clean, report in pool.map(lambda target: fuzz(built, target, seconds), targets):
            print(report, flush=True)
            failed += not is_clean
    print(f"fuzz: {len(targets) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
