#!/usr/bin/env python3
"""Times `run --fail-fast` on the broken specimens, for two distributions in turn, as a Markdown table."""
import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

SCENARIOS = Path(__file__).resolve().parent.parent


def specimens(work):
    """Those that release 0.1.0 can run too, by name."""
    files = {"figure-1": SCENARIOS / "tour/4-one-independent-kill-breaks-figure-1.yaml"}
    for cut in ("no-adopt", "no-collide"):
        files[cut] = work / f"{cut}.yaml"
        files[cut].write_text(f"protocol: golab-independent-{cut}\nexpect: agreement\n")
    for file in sorted(SCENARIOS.glob("specimens/0*-broken.yaml")):
        files[file.name[3:].removesuffix("-broken.yaml")] = file
    return files


def run(command, file, seed, work):
    """Returns the seconds to a confirmed failure, and the events of its shortest violation."""
    line = [command, "run", file, "--fail-fast", f"--set=seed={seed}", "--json", "--out", work / "out"]
    start = time.monotonic()
    printed = subprocess.run(line, check=True, capture_output=True, text=True).stdout
    seconds = time.monotonic() - start
    return seconds, min(violation["events"] for violation in json.loads(printed)["violations"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("new", help="a bin/ninelives")
    parser.add_argument("old", help="the bin/ninelives to hold it against")
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    commands = (options.old, options.new)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        files = specimens(work)
        for command in 2 * commands:
            run(command, files["no-adopt"], 1, work)  # Makes the start-up archives.
        print("| Specimen | Old | New | Events, old | Events, new |\n|---|--:|--:|--:|--:|")
        rows = []
        for name, file in files.items():
            seeds = range(1, options.seeds + 1)
            sides = list(zip(*([run(one, file, seed, work) for one in commands] for seed in seeds)))
            old, new = (statistics.median(seconds for seconds, _ in side) for side in sides)
            events = " | ".join(", ".join(str(count) for _, count in side) for side in sides)
            print(f"| {name} | {old:.2f} s | {new:.2f} s | {events} |", flush=True)
            rows.append((old, new))
        old, new = map(statistics.median, zip(*rows))
        print(f"| median | {old:.2f} s | {new:.2f} s | | |")


if __name__ == "__main__":
    main()
