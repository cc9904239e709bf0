"""Reads the functions and constants of include/mmpeg.h."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Function:
    name: str
    returns: str
    # Pairs of a C type and a name.
    parameters: tuple[tuple[str, str], ...]


def without_comments(source: str) -> str:
    return re.sub(r"/\*.*?\*/|//[^\n]*", "", source, flags=re.DOTALL)


def tidy(c_type: str) -> str:
    c_type = c_type.replace("*const ", "*")
    return " ".join(c_type.replace("struct ", "").replace("*", " * ").split()).replace(
        "* *", "**"
    )


class Header:
    def __init__(self, path: Path = ROOT / "include/mmpeg.h") -> None:
        text = without_comments(path.read_text(encoding="utf-8"))
        self.constants = {
            name: int(value)
            for name, value in re.findall(r"#define (MMPEG_\w+) (-?\d+)", text)
            if name != "MMPEG_HOSTED"
        }
        self.handles: list[str] = re.findall(r"typedef struct (\w+) ", text)
        self.aliases = {
            name: base for base, name in re.findall(r"typedef (\w+) (\w+);", text)
        }
        text = re.sub(r"(?m)^#.*", "", text)
        self.functions = {
            name: Function(name, tidy(returns), self._parameters(listed))
            for returns, name, listed in re.findall(
                r"([\w *]+?)\b(mmpeg_\w+)\(([^)]*)\);", text
            )
        }
        if len(self.functions) != len(re.findall(r"\bmmpeg_\w+\(", text)):
            raise ValueError(f"{path} has a declaration of an unknown form")

    @staticmethod
    def _parameters(listed: str) -> tuple[tuple[str, str], ...]:
        pairs = re.findall(r"([^,]*[ *])(\w+)(?:,|$)", listed)
        return tuple((tidy(c_type), name) for c_type, name in pairs)
