"""How large an input may be. The limits lie well above real files, and scale together."""

from owl_satab.errors import LimitExceeded


class Limits:
    """`scale` multiplies every limit."""

    def __init__(self, scale: float = 1) -> None:
        if not 0 < scale < float("inf"):
            raise ValueError(f"the limit scale must be a positive number, not {scale}")
        self.scale = scale
        self.size = int(scale * (4 << 30))  # Bytes in one document, after unzipping.
        self.nesting = int(scale * 100_000)  # Brackets or elements open at once.
        self.entity_expansion = int(scale * 100_000_000)  # Characters that XML entities add.

    def unzipped_size(self, zipped_size: int) -> int:
        """Return how far a gzip file may swell. Real ontologies swell less than fifty-fold."""
        return min(self.size, int(self.scale * max(128 << 20, 200 * zipped_size)))


def exceeded(source: str, what: str, limit: int) -> LimitExceeded:
    """Return the error for a limit, such as `exceeded(path, "levels of nesting", 100)`."""
    return LimitExceeded(
        f"{source}: more than {limit:,} {what}; raise the limit with --limit-scale FACTOR"
    )
