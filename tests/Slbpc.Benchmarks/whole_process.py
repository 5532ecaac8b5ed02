"""Times `slbpc build` as a whole process, with its peak memory. Run it on Linux, with a Python that has NumPy, after a Release build."""
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SLBPC = ["dotnet", ROOT / "host-emulator/Slbpc.Cli/bin/Release/net10.0/Slbpc.Cli.dll"]


def measure(name, command, repeats=5):
    """Returns the median seconds, the peak megabytes and the output."""
    seconds, megabytes = [], 0
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.PIPE)
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds.append(time.perf_counter() - start)
        megabytes = max(megabytes, usage.ru_maxrss / 1024)
        if status != 0:
            sys.exit(f"{name} failed")
    print(f"{name:24} {statistics.median(seconds):6.2f} s {megabytes:5.0f} MB")
    return statistics.median(seconds), megabytes, output


def synthetic_profile(folder, rows):
    draws, fade = random.Random(1), 0
    with open(folder / "example-log.csv", "w") as log:
        log.write("seq,ack,rssi\n")
        for row in range(rows):
            fade = 0.9 * fade + draws.gauss(0, 6 * math.sqrt(1 - 0.9**2))
            received = draws.random() < 0.98 / (1 + math.exp(-20 - fade))
            log.write(f"{row},1,{round(fade - 104)}\n" if received else f"{row},0,\n")
    profile = folder / "example.toml"
    profile.write_text((ROOT / "tables/profiles/example.toml").read_text())
    return profile


with tempfile.TemporaryDirectory() as scratch:
    def build(name, profile):
        return measure(name, [*SLBPC, "build", profile, "--out", scratch, "--json"])

    large = ROOT / "tests/reference/large.toml"
    ours = build("slbpc, large.toml", large)
    theirs = measure("NumPy, large.toml", [sys.executable, HERE / "backward_induction.py", large], repeats=3)
    if not math.isclose(json.loads(ours[2])["exactCost"], float(theirs[2]), rel_tol=1e-9):
        sys.exit("The two solvers disagree.")
    print(f"slbpc is {theirs[0] / ours[0]:.1f} times as fast")

    short, long = (build(f"log of {rows:,} rows", synthetic_profile(Path(scratch), rows)) for rows in (200_000, 2_000_000))
    print(f"ten times the rows: {long[0] / short[0]:.1f} times the time, {long[1] / short[1]:.1f} times the memory")
