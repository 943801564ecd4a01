#!/usr/bin/env python3
"""Times `ninelives explore` beside SPIN's verifier on Figure 2, and prints a Markdown table.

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
MODEL = HERE / "explore/golab-independent.pml"
USERS_FILE = HERE / "explore/UsersFigure.java"
SIZES = ["2,1,1", "3,3,3", "3,4,4", "4,2,2", "4,3,3", "2,8,8"]


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str
    finished: bool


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


def spin(size: list[str], folder: Path, options: argparse.Namespace) -> Run:
    defines = [f"-D{name}={value}" for name, value in zip("NFB", size)]
    shutil.copy(MODEL, folder)
    for command in (
        ["spin", *defines, "-a", MODEL.name],
        ["gcc", "-O2", "-DSAFETY", "-DNOFAIR", "-DNOBOUNDCHECK", "-w", "-o", "pan", "pan.c"],
    ):
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    runs: list[Run] = []
    while len(runs) < options.runs and all(run.finished for run in runs):
        runs.append(measure(["./pan", "-m10000", "-w26"], folder, options.limit))
    if runs[0].finished and ("errors: 0" not in runs[0].output or "not completed" in runs[0].output):
        sys.exit("SPIN did not verify the model:\n" + runs[0].output)
    return median(runs)


def explore(protocol: str, size: list[str], folder: Path, options: argparse.Namespace) -> Run:
    processes, f, crashes = size
    base = "" if protocol == USERS_FILE.name else "base: cas, "
    (folder / "figure.yaml").write_text(
        f"protocol: {protocol}\nparameters: {{{base}f: {f}}}\n"
        f"processes: {processes}\ncrashes: {{budget: {crashes}}}\n"
    )
    command = [str(ROOT / "ninelives"), "explore", "--json", "figure.yaml"]
    runs = [measure(command, folder, options.limit) for _ in range(options.runs)]
    for run in runs:
        if not run.finished or json.loads(run.output or "{}").get("verdict") != "pass":
            sys.exit(f"ninelives did not pass {','.join(size)}:\n{run.output}")
    return median(runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", default=SIZES, metavar="PROCESSES,F,CRASHES")
    parser.add_argument("--runs", type=int, default=3, help="runs of each (default 3)")
    parser.add_argument("--limit", type=float, default=100, help="seconds for a run (default 100)")
    options = parser.parse_args()
    for tool in ("spin", "gcc"):
        if not shutil.which(tool):
            sys.exit(f"this benchmark needs {tool}")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(USERS_FILE, folder)
        subprocess.run([ROOT / "ninelives", "--version"], check=True, stdout=subprocess.DEVNULL)
        explore("golab-independent", ["2", "1", "1"], folder, options)  # Fills the caches.

        print("| Processes, f, crashes | States | SPIN | Built in | Faster by | As a `.java` file | Faster by |")
        print("|---|--:|--:|--:|--:|--:|--:|")
        for text in options.sizes:
            size = text.split(",")
            theirs = spin(size, folder, options)
            ours = [explore(protocol, size, folder, options) for protocol in ("golab-independent", USERS_FILE.name)]
            if len({json.loads(run.output)["states"] for run in ours}) > 1:
                sys.exit("the built-in protocol and the .java file have different states")
            cells = [", ".join(size), f"{json.loads(ours[0].output)['states']:,}"]
            cut = "" if theirs.finished else "unfinished at "
            cells.append(f"{cut}{theirs.seconds:.1f} s, {theirs.mebibytes:,.0f} MiB")
            for run in ours:
                cells.append(f"{run.seconds:.1f} s, {run.mebibytes:,.0f} MiB")
                cells.append(f"{'' if theirs.finished else 'over '}{theirs.seconds / run.seconds:.1f}×")
            print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
