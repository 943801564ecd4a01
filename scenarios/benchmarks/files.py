#!/usr/bin/env python3
"""Benchmarks file workloads beside `lanes: 1`, and prints Markdown tables. Linux only.

Usage: files.py [speed] [growth] [tape] [chronicle]; without a name, all of them.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SCENARIOS = Path(__file__).resolve().parent.parent
COMMAND = os.environ.get("NINELIVES", str(SCENARIOS.parent / "ninelives"))
LOG = SCENARIOS / "benchmarks/files/append-log.yaml"
MIB = 1 << 20


def resident_bytes(pid):
    """Adds up the resident memory of a process and of all that it started."""
    try:
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        children = [c for task in Path(f"/proc/{pid}/task").iterdir() for c in (task / "children").read_text().split()]
    except OSError:
        return 0
    return own + sum(resident_bytes(child) for child in children)


def used_bytes():
    return sum(shutil.disk_usage(folder).used for folder in ("/dev/shm", tempfile.gettempdir()))


def run(*arguments, sample=False, environment=None):
    """Returns the command's one result, with its wall time and, if sampled, its peaks."""
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryFile() as printed:
        before, memory, files, start = used_bytes(), 0, 0, time.monotonic()
        line = [COMMAND, *map(str, arguments), "--json", "--out", out]
        process = subprocess.Popen(line, stdout=printed, stderr=subprocess.DEVNULL, env=environment)
        while sample and process.poll() is None:
            memory, files = max(memory, resident_bytes(process.pid)), max(files, used_bytes() - before)
            time.sleep(0.2)
        process.wait()
        wall = time.monotonic() - start
        printed.seek(0)
        result = json.loads(printed.read())
    if not result["asExpected"]:
        sys.exit(f"not as expected: {line}: {result}")
    return {**result, "wall": wall, "memory": memory, "files": files}


def table(header, rows):
    print("\n| " + " | ".join(header) + " |\n|---" + "|--:" * (len(header) - 1) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)


def rates(unit, field, baseline, others):
    """The baseline's time leaves out the command's start and the compiler, and the others' do not."""
    base = baseline[field] / baseline["seconds"]
    rows = [["`run`, `lanes: 1`", f"{baseline[field]:,}", f"{baseline['seconds']:.1f} s", f"{base:.2f}", "1"]]
    for name, result in others:
        rate = result[field] / result["wall"]
        rows.append([name, f"{result[field]:,}", f"{result['wall']:.1f} s", f"{rate:,.1f}", f"{rate / base:,.0f}"])
    table(["Command", unit, "Time", "A second", "Ratio"], rows)


def speed():
    # A shard takes every hundredth crash point, so the baseline's are spread over the whole run.
    baseline = run("run", LOG, "--set", "lanes=1", "--shard", "50/100")
    rates("Crash points", "crashPoints", baseline, [("`run`", run("run", LOG)), ("`explore`", run("explore", LOG))])


def growth():
    rows = []
    for records in (1_000, 4_000):
        result = run("explore", LOG, "--set", f"parameters.records={records}", sample=True)
        rows.append([f"{result['crashPoints']:,}", f"{result['wall']:.1f} s", f"{result['memory'] / MIB:,.0f} MiB", f"{result['files'] / MIB:,.0f} MiB"])
    table(["Crash points", "Time", "Peak memory", "Peak temporary files"], rows)


def tape():
    scenario = SCENARIOS / "libraries/tape/tape-1.2.3-remove.yaml"
    rows = []
    for command in ("run", "explore"):
        with tempfile.TemporaryDirectory() as cache:  # So that Maven is asked, as on a first use.
            result = run(command, scenario, environment={**os.environ, "XDG_CACHE_HOME": cache})
        confirmed = sum(found["confirmed"] for found in result["violations"])
        rows.append([f"`{command}`", str(result["crashPoints"]), str(confirmed), f"{result['wall']:.1f} s"])
    table(["Command", "Crash points", "Confirmed causes", "Time"], rows)


def chronicle():
    scenario = SCENARIOS / "libraries/chronicle-queue/chronicle-queue-2026.4-kills.yaml"
    usual = ["--set", "trials=400"]
    baseline = run("run", scenario, *usual, "--set", "lanes=1", "--shard", "25/50")
    rates("Trials", "trials", baseline, [("`run`", run("run", scenario, *usual))])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (speed, growth, tape, chronicle)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    subprocess.run([COMMAND, "--version"], check=True, stdout=sys.stderr)
    for chosen in sys.argv[1:] or parts:
        parts[chosen]()
