#!/usr/bin/env python3
"""Compares `mmpeg floor` with simulation, and with itself, on the files in MMPEG_CORPUS."""

import json
import os
from dataclasses import dataclass

from driver import Driver, Json, corpus_file, new_parser, publish
from tables import rate, table

FRAME_ERRORS = 30
MAX_FRAMES = 10**9
TANNER = "1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28\n"
SUM_PRODUCT = ("sum-product", "")
MIN_SUM = ("normalised", "--decoder normalized-min-sum")
SHORT_MIN_SUM = (
    "normalised, 6 bits, 12 iterations",
    "--decoder normalized-min-sum --bits 6 --max-iterations 12",
)


def offset_min_sum(bits: int) -> tuple[str, str]:
    return f"offset, {bits} bits", f"--decoder offset-min-sum --bits {bits}"


@dataclass(frozen=True)
class Pair:
    """A code and a decoder at one Eb/N0."""

    code: str
    decoder: tuple[str, str]
    """Its name and its flags."""
    ebn0: float
    frames: int
    """The estimate's frames. A time limit would give other figures on each run."""
    quoted: tuple[float, str] | None = None
    """A FER that takes too long to simulate here, and its source."""


SIMULATED = [
    Pair("MacKay 96", SUM_PRODUCT, 6.5, 300_000),
    Pair("Tanner 155", MIN_SUM, 5, 300_000),
    Pair("CCSDS 128", SUM_PRODUCT, 5.25, 300_000),
    Pair("PEG regular 1008", offset_min_sum(5), 2.85, 500_000),
    Pair("PEG irregular 1008", offset_min_sum(6), 3, 250_000),
    Pair("802.11n 648, 1/2", SHORT_MIN_SUM, 3.75, 120_000),
    Pair("802.11n 648, 1/2", SUM_PRODUCT, 3.5, 70_000, (1.1e-6, "40, quoted")),
    Pair("802.11n 648, 5/6", SUM_PRODUCT, 5, 100_000),
    Pair("WiMAX 576", SUM_PRODUCT, 3.5, 80_000, (3.2e-6, "100, quoted")),
    Pair("AR4JA 512", SUM_PRODUCT, 3, 70_000),
    Pair("5G graph 2, 600", offset_min_sum(6), 3.25, 150_000),
]
DEEP = [
    Pair("Tanner 155", SUM_PRODUCT, 7, 200_000),
    Pair("802.11n 648, 1/2", SUM_PRODUCT, 5.25, 80_000),
    Pair("PEG irregular 1008", offset_min_sum(6), 5, 200_000),
]


def write_codes(driver: Driver) -> dict[str, tuple[str, str]]:
    """For each code its file, and the flags that puncture it."""
    (driver.folder / "tanner.txt").write_text(TANNER, encoding="utf-8")
    base = corpus_file("ar4ja_n_0_rate_1_2")
    driver.run(f"construct --protograph {base} --circulant-size 4 -o ar4ja-by-4.alist")
    lifting = "--protograph ar4ja-by-4.alist --puncture 16-19 --circulant-size 32"
    driver.run(f"construct {lifting} -o ar4ja.qc")
    codes = {"AR4JA 512": ("ar4ja.qc", "")}
    for name, file, source, size in [
        ("MacKay 96", "mackay.alist", corpus_file("96.33.964.txt"), 1),
        ("Tanner 155", "tanner.qc", "tanner.txt", 31),
        ("CCSDS 128", "ccsds.qc", corpus_file("CCSDS_N128_K64.alist"), 16),
        ("PEG regular 1008", "regular.alist", corpus_file("PEGReg504x1008.a"), 1),
        ("PEG irregular 1008", "irregular.alist", corpus_file("PEGirReg504x1008.a"), 1),
        ("802.11n 648, 1/2", "wifi-r12.qc", corpus_file("N648_R12.qc"), 27),
        (
            "802.11n 648, 5/6",
            "wifi-r56.qc",
            corpus_file("802_11n_N648_R56_z27.txt"),
            27,
        ),
        ("WiMAX 576", "wimax.qc", corpus_file("WIMAX_288_576.alist"), 24),
        ("5G graph 2, 600", "graph2.qc", corpus_file("BG2_iLS2"), 12),
    ]:
        driver.run(f"convert {source} --circulant-size {size} -o {file}")
        codes[name] = (file, "--punctured 0-23" if file == "graph2.qc" else "")
    return codes


def estimate(
    driver: Driver, pair: Pair, arguments: str, seed: int
) -> tuple[Json, float]:
    """The point, and the CPU seconds that it took."""
    before = os.times()
    output = driver.run(
        f"floor {arguments} --ebn0 {pair.ebn0} --max-frames {pair.frames} "
        f"--seed {seed} {driver.threads} --json"
    )
    after = os.times()
    seconds = after.children_user - before.children_user
    seconds += after.children_system - before.children_system
    return json.loads(output)["points"][0], seconds


def simulate(driver: Driver, pair: Pair, file: str, flags: str) -> tuple[float, str]:
    """The FER and its errors."""
    results = f"{file}-{pair.ebn0}.json"
    point = driver.simulate(
        file, results, [pair.ebn0], MAX_FRAMES, FRAME_ERRORS, flags
    )[0]
    return point["fer"], str(point["frame_errors"])


def worst_class(point: Json) -> str:
    return " ".join(f"({cause['a']},{cause['b']})" for cause in point["causes"][:1])


def report(driver: Driver) -> str:
    codes = write_codes(driver)
    compared, repeated = [], []
    for pair in SIMULATED:
        file, punctured = codes[pair.code]
        flags = f"{punctured} {pair.decoder[1]}"
        fer, errors = pair.quoted or simulate(driver, pair, file, flags)
        point, seconds = estimate(driver, pair, f"{file} {flags}", 0)
        interval = f"{rate(point['fer_low'])} to {rate(point['fer_high'])}"
        compared.append(
            [
                *(pair.code, pair.decoder[0], pair.ebn0, f"{rate(fer)} ({errors})"),
                f"{rate(point['fer'])} ({interval})",
                f"{point['fer'] / fer:.2f}",
                *(worst_class(point), ", ".join(point["doubts"]), f"{seconds:.0f}"),
            ]
        )
    for pair in DEEP:
        arguments = f"{' '.join(codes[pair.code])} {pair.decoder[1]}"
        runs = [estimate(driver, pair, arguments, seed) for seed in (1, 2, 3)]
        fers = [point["fer"] for point, _ in runs]
        repeated.append(
            [
                *(pair.code, pair.decoder[0], pair.ebn0, ", ".join(map(rate, fers))),
                f"{max(fers) / min(fers):.2f}",
                rate(max(point["codeword_fer"] for point, _ in runs)),
                f"{max(seconds for _, seconds in runs):.0f}",
            ]
        )
    heads = ["Code", "Decoder", "Eb/N0"]
    first = ["Simulated (errors)", "Estimate (interval)", "Ratio", "Worst", "Doubts"]
    second = ["Seeds 1, 2 and 3", "Spread", "Codewords"]
    return "\n\n".join(
        [
            table([*heads, *first, "CPU s"], compared),
            table([*heads, *second, "CPU s"], repeated),
        ]
    )


if __name__ == "__main__":
    publish(new_parser(__doc__).parse_args(), report)
