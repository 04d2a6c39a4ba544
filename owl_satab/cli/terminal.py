"""Writes text that came from an ontology without letting it steer the terminal."""

import sys

# The control characters, the line separators, and the overrides that reorder text.
_UNSAFE = (*range(0x20), *range(0x7F, 0xA0), *range(0x2028, 0x202F), *range(0x2066, 0x206A))
_ESCAPES = {code: ascii(chr(code))[1:-1] for code in _UNSAFE}


def harmless(text: str) -> str:
    return text if text.isprintable() else text.translate(_ESCAPES)


def say(line: str = "") -> None:
    sys.stdout.write(harmless(line) + "\n")


def complain(severity: str, message: str) -> None:
    print(f"owl-satab: {severity}: {harmless(message)}", file=sys.stderr, flush=True)


def can_draw_lines() -> bool:
    return (sys.stdout.encoding or "").lower().startswith("utf")
