#!/usr/bin/env python3
"""Designs codes, and measures their lead in dB over 5G NR and the older standards."""

import hashlib
import json
import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import NormalDist, median

from driver import Driver, Failure, Json, corpus_file, count, new_parser, publish
from tables import table

# No design meets this noise.
NOISE_SEED = 1000
# A point counts for a rate if it is within this factor of it.
NEAR = 1.6
MAX_POINTS = 12


@dataclass(frozen=True)
class Request:
    """What to design, and the rates at which it meets its rival."""

    lengths: Sequence[int]
    dimension: int
    limits: str
    setting: str = ""
    """The decoder and the link."""
    rival: str = "standard 5g --length {length} --dimension {dimension}"
    corpus_rival: str = ""
    rival_setting: str = ""
    target: float = 1e-4
    rates: Sequence[float] = (1e-2, 1e-4)


def min_sum(rule: str, bits: int, iterations: int) -> str:
    return f"--decoder {rule}-min-sum --bits {bits} --max-iterations {iterations}"


def older(size: tuple[int, int, int, int], file: str, setting: str = "") -> Request:
    """`size` is the length, the dimension, the circulant size and the edges."""
    length, dimension, circulant_size, edges = size
    limits = f"--circulant-size {circulant_size} --max-edges {edges}"
    rival = "convert {file}"
    if file.startswith("802_11n"):
        rival += f" --circulant-size {circulant_size}"
    rates = (1e-2, 1e-5)
    return Request([length], dimension, limits, setting, rival, file, "", 1e-5, rates)


FAMILY = [960, 1280, 1920], 640, "--max-edges 3232,4824,7600"
REQUESTS = {
    "960-offset": Request([960], 480, "--max-edges 3540", min_sum("offset", 6, 5)),
    "4224": Request([4224], 3520, "--max-edges 14496", min_sum("offset", 5, 5)),
    "1920": Request([1920], 640, "--max-edges 7600", min_sum("offset", 6, 12)),
    "1009": Request([1009], 337, "--max-edges 3871", min_sum("normalized", 6, 12)),
    "960-64qam": Request(
        [960],
        480,
        "--max-edges 3540",
        "--modulation 64qam --max-iterations 50",
        rival_setting="--interleaver 5g",
    ),
    "960": Request([960], 480, "--max-edges 3540"),
    "family-5": Request(*FAMILY, min_sum("offset", 6, 5)),
    "family-12": Request(*FAMILY, min_sum("offset", 6, 12)),
    "flash": Request(
        [36864],
        33280,
        "--circulant-size 256",
        f"--reads 0,0.3 {min_sum('normalized', 5, 15)}",
        "construct -n 36864 -m 3584 --degrees 4 --circulant-size 256 --weight-one",
        target=1e-10,
        rates=(1e-2, 1e-3),
    ),
    "ccsds": older((128, 64, 8, 512), "CCSDS_N128_K64.alist"),
    "wimax": older((576, 288, 24, 1824), "WIMAX_288_576.alist"),
    "wifi": older((648, 324, 27, 2376), "N648_R12.qc"),
    "wifi-min-sum": older(
        (648, 324, 27, 2376), "N648_R12.qc", min_sum("normalized", 6, 12)
    ),
    "wifi-540": older((648, 540, 27, 2376), "802_11n_N648_R56_z27.txt"),
}


def z_score(point: Json) -> float:
    """Half an error is added, so that every point has one."""
    return -NormalDist().inv_cdf(
        (point["message_errors"] + 0.5) / (point["frames"] + 1)
    )


class Curve:
    """The message error rate of one code. Its z-score is nearly a line in dB."""

    def __init__(
        self, simulate: Callable[[float, int, int], Json], slope: float
    ) -> None:
        self.simulate, self.first_slope = simulate, slope
        low, high = -2.0, 30.48
        while high - low > 0.02:
            point = simulate(round((low + high) / 2, 2), 20, 100)
            if point["message_errors"] == 20:
                low = point["ebn0"]
            else:
                high = point["ebn0"]
        self.points = [simulate(low, 200, 2000)]

    def predict(self, rate: float) -> float:
        """Along the line from the last point to the last one that is well below it."""
        last, slope = self.points[-1], self.first_slope
        for point in self.points:
            rise, run = z_score(last) - z_score(point), last["ebn0"] - point["ebn0"]
            if rise > 0.4 and run > 0:
                slope = rise / run
        gain = -NormalDist().inv_cdf(rate) - z_score(last)
        return float(last["ebn0"] + gain / slope)

    def crossing(self, rate: float, errors: int) -> float:
        """The Eb/N0 of this rate, from a point near it with so many errors."""
        for _ in range(MAX_POINTS):
            if self.points[-1]["message_fer"] > 20 * rate:
                step = self.points[-1]["message_fer"] / 10
                ebn0, limits = self.predict(step), (50, int(100 / step))
            else:
                ebn0, limits = self.predict(rate), (errors, int(NEAR * errors / rate))
            point = self.simulate(round(ebn0, 2), *limits)
            self.points.append(point)
            if point["message_errors"] >= errors and point["message_fer"] < NEAR * rate:
                return self.predict(rate)
        raise Failure(f"no point was found near the rate {rate}")


def crossings(
    driver: Driver, code: str, setting: str, request: Request, errors: int
) -> list[float]:
    """Where the code reaches each rate. Every finished point is kept in a file."""
    command = f"simulate {code} {setting} --count message --seed {NOISE_SEED}"
    stem = f"{driver.hash(code)} {command}"

    def simulate(ebn0: float, errors: int, frames: int) -> Json:
        limits = f"--ebn0={ebn0} --frame-errors {errors} --max-frames {frames}"
        key = hashlib.sha256(f"{stem} {limits}".encode()).hexdigest()[:16]
        name = f"point-{key}.json"
        if not (driver.folder / name).exists():
            text = driver.run(f"{command} {limits} {driver.threads} --json")
            point = json.loads(text)["points"][0]
            if point["message_errors"] < errors and point["frames"] < frames:
                raise KeyboardInterrupt
            (driver.folder / name).write_text(json.dumps(point), encoding="utf-8")
        return driver.read(name)

    curve = Curve(simulate, 0.1 * math.sqrt(request.dimension) + 0.5)
    first, last = request.rates
    return [curve.crossing(first, 5 * errors), curve.crossing(last, errors)]


def design(driver: Driver, name: str, seed: int, seconds: int) -> Json:
    """Writes NAME-SEED.mmpeg unless its design is there, and returns its result file."""
    request, stem = REQUESTS[name], f"{name}-{seed}"
    if not (driver.folder / f"{stem}.json").exists():
        command = (
            f"design --length {','.join(map(str, request.lengths))} "
            f"--dimension {request.dimension} {request.limits} {request.setting} "
            f"--target-fer {request.target} --seed {seed} --time-limit {seconds}"
        )
        print(f"mmpeg {command}", file=sys.stderr)
        files = f"-o {stem}.mmpeg --result-file partial.json"
        driver.run(f"{command} {driver.threads} {files}")
        if driver.read("partial.json")["ending"] == "interrupted":
            raise KeyboardInterrupt
        (driver.folder / "partial.json").replace(driver.folder / f"{stem}.json")
    return driver.read(f"{stem}.json")


def rows(
    driver: Driver, name: str, seeds: int, seconds: int, errors: int
) -> list[list[object]]:
    request = REQUESTS[name]
    file = request.corpus_rival and corpus_file(request.corpus_rival)
    designs = [design(driver, name, seed, seconds) for seed in range(seeds)]
    verdicts = ", ".join(result["verdict"] for result in designs)
    found: list[list[object]] = []
    for length in request.lengths:
        rival, setting = f"{name}-rival-{length}.mmpeg", request.setting
        sizes = {"length": length, "dimension": request.dimension}
        driver.run(f"{request.rival.format(file=file, **sizes)} -o {rival}")
        rival_setting = f"{setting} {request.rival_setting}"
        theirs = crossings(driver, rival, rival_setting, request, errors)
        setting += f" --length {length}"
        ours = [
            crossings(driver, f"{name}-{seed}.mmpeg", setting, request, errors)
            for seed in range(seeds)
        ]
        leads = [[at - own[place] for own in ours] for place, at in enumerate(theirs)]
        cells = [
            f"{median(lead):.2f} ({min(lead):.2f} to {max(lead):.2f})" for lead in leads
        ]
        needed = ", ".join(f"{ebn0:.2f}" for ebn0 in theirs)
        found.append([name, length, request.dimension, needed, *cells, verdicts])
    return found


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=REQUESTS, default=list(REQUESTS))
    parser.add_argument("--seeds", type=count, default=3, help="default: 3")
    parser.add_argument("--time-limit", type=count, default=120, help="default: 120")
    parser.add_argument(
        "--errors", type=count, default=100, help="at the lower rate (default: 100)"
    )
    arguments = parser.parse_args()

    def report(driver: Driver) -> str:
        effort = arguments.seeds, arguments.time_limit, arguments.errors
        heads = ["Request", "Sent", "k", "Rival", "Lead", "Lead, lower", "Verdicts"]
        found = (rows(driver, name, *effort) for name in arguments.only)
        return table(heads, [row for some in found for row in some])

    publish(arguments, report)


if __name__ == "__main__":
    main()
