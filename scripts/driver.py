"""Runs the mmpeg command line in a work folder, and keeps finished results there."""

import argparse
import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class Failure(Exception):
    """An error whose message is meant for the user."""


class Driver:
    """Commands run inside the work folder, so their files have short names."""

    def __init__(self, folder: Path, threads: int | None) -> None:
        name = os.environ.get("MMPEG", "mmpeg")
        program = shutil.which(name)
        if program is None:
            raise Failure(f"cannot find {name}: put mmpeg on PATH, or name it in MMPEG")
        self.program = os.path.abspath(program)
        self.folder = folder
        self.threads = "" if threads is None else f"--threads {threads}"
        folder.mkdir(parents=True, exist_ok=True)

    def run(self, arguments: str) -> str:
        """Returns the standard output of `mmpeg ARGUMENTS`."""
        finished = subprocess.run(
            [self.program, *shlex.split(arguments)],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if finished.returncode != 0:
            raise Failure(f"mmpeg {arguments}\n{finished.stderr.strip()}")
        return finished.stdout

    def read(self, name: str) -> Json:
        try:
            document: Json = json.loads((self.folder / name).read_bytes())
        except ValueError as error:
            raise Failure(f"{self.folder / name} is damaged: {error}") from error
        return document

    def search(self, options: str) -> Json:
        """Returns a search's result file. Only a search that ran to its end is kept."""
        name = f"search-{hashlib.sha256(options.encode()).hexdigest()[:16]}.json"
        if not (self.folder / name).exists():
            print(f"mmpeg search {options}", file=sys.stderr)
            partial = f"partial-{name}"
            self.run(f"search {options} {self.threads} -o {partial}")
            if self.read(partial)["ending"] == "interrupted":
                raise KeyboardInterrupt
            (self.folder / partial).replace(self.folder / name)
        return self.read(name)

    def build(self, command: str, code: str) -> str:
        """Writes `code` with a command, and returns the name of its simulation's result file.

        That holds the hash, so that another matrix never meets these counts.
        """
        self.run(f"{command} -o {code}")
        return f"{code}-{self.hash(code)}.json"

    def hash(self, code: str) -> str:
        report = json.loads(self.run(f"analyze {code} --work-limit 1 --json"))
        return str(report["hash"])

    def simulate(
        self,
        code: str,
        results: str,
        ebn0s: Sequence[float],
        frames: int,
        errors: int,
        options: str = "",
    ) -> list[Json]:
        """Goes on from the counts in `results`, and returns its points."""
        if (self.folder / results).exists():
            earlier = self.read(results)["run"]
            frames = max(frames, earlier["max_frames"])
            ebn0s = sorted({*ebn0s, *earlier["ebn0"]})
        self.run(
            f"simulate {code} --ebn0={','.join(map(str, ebn0s))} --max-frames {frames} "
            f"--frame-errors {errors} {options} {self.threads} --resume -o {results}"
        )
        points: list[Json] = self.read(results)["points"]
        return points

    def plot(self, results: Sequence[str], picture: str) -> None:
        self.run(f"merge --compare {' '.join(results)} --plot {picture}")


def corpus_file(name: str) -> str:
    """The path of a file in the folder MMPEG_CORPUS, quoted for a command."""
    folder = os.environ.get("MMPEG_CORPUS")
    if not folder or not Path(folder, name).is_file():
        raise Failure(f"set MMPEG_CORPUS to a folder that holds {name}")
    return shlex.quote(str(Path(folder, name).resolve()))


def count(text: str) -> int:
    """A positive whole number, such as 200 or 1e6."""
    value = float(text)
    if value < 1 or not value.is_integer():
        raise ValueError(text)
    return int(value)


def new_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="gets report.md, plots and counts")
    parser.add_argument("--threads", type=count, help="default: one for each core")
    return parser


def publish(arguments: argparse.Namespace, report: Callable[[Driver], str]) -> None:
    """Prints the report and saves it as report.md, or exits with one message."""
    try:
        text = report(Driver(arguments.folder, arguments.threads)) + "\n"
        (arguments.folder / "report.md").write_text(text, encoding="utf-8")
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("interrupted; the same command goes on from here")
    print(text, end="")
