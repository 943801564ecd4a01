#!/usr/bin/env python3
"""Times `ninelives explore` beside SPIN's verifier, and prints a Markdown table.

A case is one of
  figure-2:PROCESSES,F,CRASHES
  filter:PROCESSES,ENTRIES,CRASHES
  bakery:PROCESSES,ENTRIES,CRASHES
  bakery:PROCESSES,ENTRIES,CRASHES,HIGHEST   tickets wrap round, and both find a shortest violation

The table goes to standard output, and the progress of the runs to standard error.
Needs Linux, spin and gcc. For ninelives the time is the whole command's, and the memory is the sum
of the peaks of all its JVMs. For SPIN both are the verifier's alone, without generating or
compiling it. Each figure is the median of the runs.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CASES = ["figure-2:2,1,1", "figure-2:3,4,4", "figure-2:4,2,2", "filter:4,2,2", "bakery:3,3,3", "bakery:5,1,1", "bakery:4,2,0,7"]
SMALL_CASES = ["filter:3,1,1", "bakery:2,2,2"]


@dataclass
class Case:
    name: str
    model: str
    defines: dict[str, str]
    subjects: list[str]
    fails: bool = False


def parse_case(text: str) -> Case:
    kind, _, size = text.rpartition(":")
    match kind or "figure-2", size.split(","):
        case "figure-2", [processes, f, crashes]:
            subjects = [
                f"protocol: golab-independent\nparameters: {{base: cas, f: {f}}}",
                f"protocol: UsersFigure.java\nparameters: {{f: {f}}}",
            ]
            return Case(text, "golab-independent.pml", {"N": processes, "F": f, "B": crashes}, subjects)
        case "filter", [processes, entries, crashes]:
            subject = f"protocol: Filter.java\nparameters: {{entries: {entries}}}"
            return Case(text, "filter.pml", {"N": processes, "ENTRIES": entries, "B": crashes}, [subject])
        case "bakery", [processes, entries, crashes, *wraps] if len(wraps) < 2:
            highest = wraps[0] if wraps else "255"
            subject = f"protocol: Bakery.java\nparameters: {{entries: {entries}, highest: {highest}}}"
            defines = {"N": processes, "ENTRIES": entries, "B": crashes, "HIGHEST": highest}
            return Case(text, "bakery.pml", defines, [subject], fails=bool(wraps))
    raise argparse.ArgumentTypeError(f"{text} is no case; --help lists their forms")


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str
    finished: bool

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.mebibytes:,.0f} MiB"


def note_peaks(pid: int, peaks: dict[int, int]) -> None:
    """Notes the peak resident size, in KiB, of a process and of all below it."""
    try:
        peak = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
        if peak:
            peaks[pid] = int(peak[1])
        for thread in Path(f"/proc/{pid}/task").iterdir():
            for child in (thread / "children").read_text().split():
                note_peaks(int(child), peaks)
    except OSError:
        pass  # It has just ended.


def measure(command: list[str], folder: Path, limit_seconds: float) -> Run:
    peaks: dict[int, int] = {}
    ended = threading.Event()
    with tempfile.TemporaryFile("w+") as output:
        start = time.monotonic()
        process = subprocess.Popen(command, cwd=folder, stdout=output)

        def watch() -> None:
            while not ended.wait(0.05):
                note_peaks(process.pid, peaks)
                if time.monotonic() - start > limit_seconds:
                    os.kill(process.pid, 9)
                    return

        watcher = threading.Thread(target=watch)
        watcher.start()
        os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
        seconds = time.monotonic() - start
        ended.set()
        watcher.join()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        output.seek(0)
        # The kernel knows the largest process exactly, also between two looks.
        kibibytes = sum(sorted(peaks.values())[:-1]) + usage.ru_maxrss
        return Run(seconds, kibibytes / 1024, output.read(), os.WIFEXITED(status))


def median(runs: list[Run]) -> Run:
    return Run(
        statistics.median(run.seconds for run in runs),
        statistics.median(run.mebibytes for run in runs),
        runs[0].output,
        all(run.finished for run in runs),
    )


def spin(case: Case, folder: Path, options: argparse.Namespace, breadth_first: bool = False) -> Run:
    for command in (
        ["spin", *(f"-D{name}={value}" for name, value in case.defines.items()), "-a", case.model],
        ["gcc", "-O2", "-DSAFETY", "-DNOFAIR", "-DNOBOUNDCHECK", "-w", "-o", "pan", "pan.c"]
        + ["-DBFS"] * breadth_first,
    ):
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    runs: list[Run] = []
    while len(runs) < options.runs and all(run.finished for run in runs):
        runs.append(measure(["./pan", "-m10000", "-w26"], folder, options.limit))
    output = runs[0].output
    verified = "errors: 0" in output and "not completed" not in output and "too small" not in output
    if runs[0].finished and not ("assertion violated" in output if case.fails else verified):
        sys.exit(f"SPIN's verdict on {case.name} is not the expected one:\n{output}")
    return median(runs)


def explore(case: Case, subject: str, folder: Path, options: argparse.Namespace) -> Run:
    (folder / "case.yaml").write_text(
        f"{subject}\nprocesses: {case.defines['N']}\ncrashes: {{budget: {case.defines['B']}}}\n"
    )
    command = [options.command, "explore", "--json", "case.yaml"]
    runs = [measure(command, folder, options.limit) for _ in range(options.runs)]
    for run in runs:
        if not run.finished or json.loads(run.output or "{}").get("verdict") != ("fail" if case.fails else "pass"):
            sys.exit(f"our verdict on {case.name} is not the expected one:\n{run.output}")
    return median(runs)


def number(pattern: str, run: Run) -> int:
    found = re.search(pattern, run.output)
    if not found:
        sys.exit(f"{pattern} is not in:\n{run.output}")
    return int(found[1])


def check_model(case: Case, folder: Path, options: argparse.Namespace) -> None:
    """Both count the same states in a space that the explorer lists one by one."""
    theirs = number(r"(\d+) states, stored", spin(case, folder, options))
    ours = json.loads(explore(case, case.subjects[0], folder, options).output)["states"]
    if theirs != ours:
        sys.exit(f"{case.name} has {ours} states, but {theirs} in {case.model}")
    print(f"{case.name}: {ours:,} states in both", file=sys.stderr)


def print_rows(case: Case, folder: Path, options: argparse.Namespace) -> None:
    theirs = spin(case, folder, options, breadth_first=case.fails)
    ours = [explore(case, subject, folder, options) for subject in case.subjects]
    if len({json.loads(run.output)["states"] for run in ours}) > 1:
        sys.exit("the built-in protocol and the .java file have different states")
    verdict = "pass"
    if case.fails:
        events = number(r'"events": ?(\d+)', ours[0])
        # SPIN gives the depth of the state from which the last step is taken.
        if theirs.finished and number(r"at depth (\d+)", theirs) + 1 != events:
            sys.exit(f"our violation has {events} events, and SPIN's has not:\n{theirs.output}")
        verdict = f"fail in {events} events"
        print(f"{case.name}: SPIN finds some violation depth first in {spin(case, folder, options)}", file=sys.stderr)
    for subject, run in zip(case.subjects, ours):
        cells = [
            case.name + ("" if ".java" in subject else ", built in"),
            verdict,
            f"{json.loads(run.output)['states']:,}",
            f"{'' if theirs.finished else 'unfinished at '}{theirs}",
            str(run),
            f"{'' if theirs.finished else 'over '}{theirs.seconds / run.seconds:.1f}×",
        ]
        print("| " + " | ".join(cells) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", type=parse_case, metavar="CASE")
    parser.add_argument("--check", action="store_true", help="only compare the states of small cases")
    parser.add_argument("--command", type=os.path.abspath, default=ROOT / "ninelives", help="the ninelives to time")
    parser.add_argument("--runs", type=int, default=3, help="runs of each (default 3)")
    parser.add_argument("--limit", type=float, default=200, help="seconds for a run (default 200)")
    options = parser.parse_args()
    for tool in ("spin", "gcc"):
        if not shutil.which(tool):
            sys.exit(f"this benchmark needs {tool}")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(HERE / "explore", folder, dirs_exist_ok=True)
        subprocess.run([options.command, "--version"], check=True, stdout=subprocess.DEVNULL)
        if options.check:
            for case in options.cases or map(parse_case, SMALL_CASES):
                check_model(case, folder, options)
            return
        smallest = parse_case("figure-2:2,1,1")
        for subject in smallest.subjects:
            explore(smallest, subject, folder, options)  # Fills the caches.
        print("| Case | Verdict | States | SPIN | ninelives | Faster by |")
        print("|---|---|--:|--:|--:|--:|")
        for case in options.cases or map(parse_case, CASES):
            print_rows(case, folder, options)


if __name__ == "__main__":
    main()
