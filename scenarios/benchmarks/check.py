#!/usr/bin/env python3
"""Benchmarks `ninelives check`, whole commands with their JVM's start, and prints Markdown tables.

`public` times the public histories beside another build, such as the last release.
`growth` writes histories of rising length, and measures time and peak memory on each.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLIENTS = 10
KEYS = 1000
TIMEOUT_RATE = 0.01


def check(command, path):
    """Returns the verdicts, the seconds and the peak MiB of one command."""
    start = time.monotonic()
    child = subprocess.Popen([command, "check", "--json", path], stdout=subprocess.PIPE)
    printed = child.stdout.read()
    usage = os.wait4(child.pid, 0)[2]
    seconds = time.monotonic() - start
    verdicts = [json.loads(line)["verdict"] for line in printed.splitlines()]
    return verdicts, seconds, usage.ru_maxrss / 1024


def public(options):
    rows = (options.histories / "expected.tsv").read_text().splitlines()[1:]
    expected = [row.split("\t")[2] for row in rows]
    times = {options.baseline: [], options.command: []}
    for _ in range(options.runs):
        for command, seconds in times.items():
            verdicts, taken, _ = check(command, options.histories)
            if verdicts != expected:
                sys.exit(f"{command} does not give the expected verdicts")
            seconds.append(taken)
    baseline, own = map(statistics.median, times.values())
    print("| Histories | Baseline | This build | Faster by |\n|--:|--:|--:|--:|")
    print(f"| {len(expected)} | {baseline:.2f} s | {own:.2f} s | {baseline / own:.1f}× |\n")


def events(operations):
    """Yields (client, type, function, key, value) of clients that overlap on correct registers.

    The clients work on two keys at a time and go round all the keys. An operation takes effect
    at a random moment of its span. A write that times out may or may not have taken effect.
    """
    draw = random.Random(1)
    registers, running, invoked = {}, {}, 0
    while invoked < operations or running:
        client = draw.randrange(CLIENTS)
        if client in running:
            function, key, value, outcome = running.pop(client)
            if outcome is not None:
                yield client, outcome, function, key, value
            elif function == "read":
                running[client] = function, key, registers.get(key), "ok"
            else:
                timed_out = draw.random() < TIMEOUT_RATE
                if not timed_out or draw.random() < 0.5:
                    registers[key] = value
                running[client] = function, key, value, "info" if timed_out else "ok"
        elif invoked < operations:
            key = (invoked // 20 + draw.randrange(2)) % KEYS
            function, value = draw.choice([("read", None), ("write", draw.randrange(5))])
            running[client] = function, key, value, None
            invoked += 1
            yield client, "invoke", function, key, value


def jepsen_lines(operations):
    for index, (client, kind, function, key, value) in enumerate(events(operations)):
        yield (
            f"{{:index {index}, :time {index * 1_000_003}, :type :{kind}, :process {client}, "
            f":f :{function}, :value [{key} {'nil' if value is None else value}]}}"
        )


def own_lines(operations):
    yield json.dumps({"format": "ninelives-history", "version": 1, "model": "kv"})
    for client, kind, function, key, value in events(operations):
        reads = function == "read"
        if kind == "invoke":
            name, arguments = ("get", [key]) if reads else ("put", [key, value])
            yield json.dumps({"process": client, "invoke": name, "arguments": arguments})
        elif kind == "ok":
            yield json.dumps({"process": client, "returns": value if reads else None})
        else:
            yield json.dumps({"crash": client})


def growth(options):
    print("| Format | Operations | File | Time | Peak memory |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "history")
        for name, lines in (("Jepsen EDN", jepsen_lines), ("our own", own_lines)):
            for operations in options.operations:
                with path.open("w") as file:
                    file.writelines(line + "\n" for line in lines(operations))
                verdicts, seconds, mebibytes = check(options.command, path)
                if verdicts != ["pass"]:
                    sys.exit(f"{operations:,} operations gave {verdicts}, not a pass")
                print(
                    f"| {name} | {operations:,} | {path.stat().st_size / 2**20:.0f} MiB "
                    f"| {seconds:.1f} s | {mebibytes:,.0f} MiB |",
                    flush=True,
                )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", default=ROOT / "ninelives", help="the build to measure")
    parts = parser.add_subparsers(required=True)
    part = parts.add_parser("public")
    part.add_argument("baseline", help="the bin/ninelives of another build")
    part.add_argument("--histories", type=Path, default=ROOT.parent / "shared/histories")
    part.add_argument("--runs", type=int, default=11)
    part.set_defaults(run=public)
    part = parts.add_parser("growth")
    part.add_argument("operations", type=int, nargs="*", default=[100_000, 300_000, 1_000_000])
    part.set_defaults(run=growth)
    options = parser.parse_args()
    # A checkout builds itself on its first command, which must not be timed.
    subprocess.run([options.command, "--version"], check=True, stdout=sys.stderr)
    options.run(options)


if __name__ == "__main__":
    main()
