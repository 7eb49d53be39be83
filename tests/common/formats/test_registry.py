import os
import subprocess
import sys

PLUGIN = """
from metaxa_formats.format import Format
from metaxa_formats.model import RawRecord, Record

FORMAT = Format(
    "shout",
    "Shouted titles",
    lambda sample: 99 if sample.text.startswith("!!") else 0,
    lambda source, reading: iter([RawRecord("only", "shout", source.open().read())]),
    lambda raw: Record(raw.id, {"title": [raw.data.decode().strip("!")]}),
)
"""
READ = """
import sys
from metaxa_formats import reading
from metaxa_formats.input import inputs
for _, raw in reading.split(inputs.inputs_of_bytes(b"!!Hello")):
    print(reading.parse(raw).statements)
print([name for name in ("openpyxl", "pymarc", "charset_normalizer") if name in sys.modules])
"""


def test_another_package_adds_a_format_and_detection_loads_no_heavy_library(tmp_path):
    (tmp_path / "shouting.py").write_text(PLUGIN)
    package = tmp_path / "shouting-1.0.dist-info"
    package.mkdir()
    (package / "METADATA").write_text("Metadata-Version: 2.1\nName: shouting\nVersion: 1.0\n")
    (package / "entry_points.txt").write_text("[metaxa.formats]\nshout = shouting:FORMAT\n")
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    output = subprocess.check_output([sys.executable, "-c", READ], env=environment, text=True)
    assert output.splitlines() == ["{'title': ['Hello']}", "[]"]
