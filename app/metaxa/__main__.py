"""Runs the command line as `python -m metaxa`."""

from metaxa.cli import main

if __name__ == "__main__":
    main()
