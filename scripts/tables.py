"""Writes measurements as Markdown."""

from collections.abc import Iterable, Mapping, Sequence

from driver import Json


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(map(str, row))} |" for row in (heads, *rows)]
    lines.insert(1, "|---" * len(heads) + "|")
    return "\n".join(lines)


def spectrum(terms: Iterable[float | None], decimals: int = 0) -> str:
    return ", ".join("∞" if term is None else f"{term:.{decimals}f}" for term in terms)


def polynomial(shares: Mapping[str, float]) -> str:
    """A local-girth distribution, as the paper prints it."""
    return " + ".join(
        f"x^{length}" if share == 1 else f"{share:.4f}x^{length}"
        for length, share in shares.items()
    )


def rate(value: float) -> str:
    mantissa, exponent = f"{value:.1e}".split("e")
    return f"{mantissa}e{int(exponent)}" if value else "0"


def error_rate(point: Json) -> str:
    """A FER and its 95% interval."""
    return (
        f"{rate(point['fer'])} ({rate(point['fer_low'])} to {rate(point['fer_high'])})"
    )
