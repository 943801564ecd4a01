#!/usr/bin/env python3
"""Times campaigns on Figure 2 in two distributions in turn, as a Markdown table."""
import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

FIGURE_2 = "protocol: golab-independent\nparameters: {base: cas, f: 2}\nprocesses: 3\ncrashes: {budget: 2}\n"
CAMPAIGNS = {
    "`sweep`, 3,011 trials": ["strategy=sweep", "preemptions=0"],
    "`free`, 1,000 trials": ["strategy=free"],
    "`random`, 250 trials": ["trials=250"],
    "`random`, 1,000 trials": [],
    "`random`, 50,000 trials": ["trials=50000"],
}


def seconds(command, keys, work):
    line = [command, "run", work / "figure-2.yaml", "--out", work / "out", *(f"--set={key}" for key in keys)]
    start = time.monotonic()
    subprocess.run(line, check=True, capture_output=True)
    return time.monotonic() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("new", help="a bin/ninelives")
    parser.add_argument("old", help="the bin/ninelives to hold it against")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    commands = (options.old, options.new)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        (work / "figure-2.yaml").write_text(FIGURE_2)
        for command in 2 * commands:
            seconds(command, ["trials=1"], work)  # Makes the start-up archives.
        print("| Campaign | Old | New | Ratio |\n|---|--:|--:|--:|")
        for name, keys in CAMPAIGNS.items():
            runs = [[seconds(command, keys, work) for command in commands] for _ in range(options.runs)]
            old, new = map(statistics.median, zip(*runs))
            print(f"| {name} | {old:.1f} s | {new:.1f} s | {new / old:.2f} |", flush=True)


if __name__ == "__main__":
    main()
