"""Name every source line that is too long. Formatters leave long strings, comments and macros as they are."""

import sys
from collections.abc import Iterator
from pathlib import Path

LIMIT = 120
ROOT = Path(__file__).resolve().parent.parent
FOLDERS = [".ci", ".github", "examples", "public", "scripts", "src", "style", "tests"]
# Scripts have no suffix.
SUFFIXES = {"", ".css", ".html", ".js", ".py", ".rs", ".sh", ".toml", ".ts", ".yml"}


def sources() -> Iterator[Path]:
    paths = list(ROOT.glob("*"))
    for folder in FOLDERS:
        paths.extend((ROOT / folder).rglob("*"))
    for path in sorted(paths):
        if path.is_file() and path.suffix in SUFFIXES and not path.name.startswith("."):
            yield path


def long_lines() -> Iterator[str]:
    for path in sources():
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
            if len(line) > LIMIT:
                yield f"{path.relative_to(ROOT)}:{number}: {len(line)} columns, over the limit of {LIMIT}"


if __name__ == "__main__":
    sys.exit("\n".join(long_lines()) or None)
