"""The yardstick: a plain Sickle loop that only fetches records and writes them as JSON lines.

python -m benchmarks.sickle_loop URL records.jsonl
"""

import argparse
import json
from pathlib import Path

from sickle import Sickle


def harvest(url: str, output: Path) -> int:
    """Write each record's identifier and metadata, and return how many there were."""
    count = 0
    with output.open("w", encoding="utf-8") as out:
        for record in Sickle(url).ListRecords(metadataPrefix="oai_dc"):
            line = {"identifier": record.header.identifier, "metadata": record.metadata}
            out.write(json.dumps(line) + "\n")
            count += 1
    return count


def main() -> None:
    parser = argparse.ArgumentParser(description="Fetch an OAI-PMH repository into JSON lines.")
    parser.add_argument("url")
    parser.add_argument("output", type=Path)
    options = parser.parse_args()
    print(f"{harvest(options.url, options.output)} records")


if __name__ == "__main__":
    main()
