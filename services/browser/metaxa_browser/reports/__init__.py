"""The tables and charts of a bibliometric study or a systematic review.

`study.py` holds the chosen documents, and `tables.py` declares the tables that are counted from
them. `report.py` is what the command, the pages, the API and Python call, and `files.py` writes a
report as a file. `drill_down.py` lists the documents behind a number.
"""
