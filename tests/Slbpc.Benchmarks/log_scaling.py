"""Measures `slbpc init` on logs of 200,000 and 2,000,000 records. Usage: log_scaling.py PATH_TO_SLBPC"""

import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

SIZES = (200_000, 2_000_000)


def receptions(count: int) -> Iterator[tuple[int, int, int]]:
    """The time, counter and RSSI of each, on a link that loses a tenth of its packets."""
    draws = random.Random(1)
    counter = 0
    for _ in range(count):
        counter += 2 if draws.random() < 0.1 else 1
        yield 1_700_000_000 + 10 * counter, counter, draws.randint(-110, -95)


def table(count: int) -> Iterator[str]:
    yield "time,seq,rssi,snr\n"
    for time, counter, rssi in receptions(count):
        yield f"{time},{counter},{rssi},7.5\n"


def document(count: int) -> Iterator[str]:
    """One line, in ChirpStack's form."""
    yield '{"result":['
    for time, counter, rssi in receptions(count):
        gateway = f'{{"gatewayId":"roof","rssi":{rssi},"snr":7.5}}'
        yield f'{{"time":{time},"deviceInfo":{{"deviceName":"ash"}},"fCnt":{counter},"rxInfo":[{gateway}]}},'
    yield "{}]}"


def main(tool: str) -> None:
    for form in (table, document):
        for count in SIZES:
            with tempfile.TemporaryDirectory() as folder:
                log = Path(folder, "log")
                with log.open("w") as file:
                    file.writelines(form(count))
                run = subprocess.Popen([tool, "init", "--log", str(log), "--out", folder], stdout=subprocess.DEVNULL)
                _, status, usage = os.wait4(run.pid, 0)
                if status != 0:
                    sys.exit(f"init failed on the {form.__name__} of {count} records")
                seconds = usage.ru_utime + usage.ru_stime
                print(f"{form.__name__:9}{count:>10} records{log.stat().st_size / 1e6:7.0f} MB file"
                      f"{seconds:7.1f} CPU s{usage.ru_maxrss / 1e3:7.0f} MB peak", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
