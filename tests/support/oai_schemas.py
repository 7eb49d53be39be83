"""Checks OAI-PMH responses against the protocol's schemas and our own, with xmllint."""

import subprocess
from pathlib import Path

import metaxa_publisher

OAI = "http://www.openarchives.org/OAI/2.0/"
OWN = Path(metaxa_publisher.__file__).parent / "static"
SCHEMA = '<schema xmlns="http://www.w3.org/2001/XMLSchema" {}>{}</schema>'
# The corpus has no schema for provenance. This says what the protocol's guidelines ask for.
PROVENANCE = SCHEMA.format(
    f'targetNamespace="{OAI}provenance" xmlns:o="{OAI}" elementFormDefault="qualified"',
    f"""<import namespace="{OAI}"/>
    <element name="provenance"><complexType><sequence>
      <element name="originDescription"><complexType>
        <sequence>
          <element name="baseURL" type="anyURI"/>
          <element name="identifier" type="anyURI"/>
          <element name="datestamp" type="o:UTCdatetimeType"/>
          <element name="metadataNamespace" type="anyURI"/>
        </sequence>
        <attribute name="harvestDate" type="o:UTCdatetimeType" use="required"/>
        <attribute name="altered" type="boolean" use="required"/>
      </complexType></element>
    </sequence></complexType></element>""",
)


def validator(corpus, tool, folder):
    """Gives a function that demands that each of some bodies is valid."""
    (folder / "provenance.xsd").write_text(PROVENANCE)
    published = corpus / "schemas"
    locations = {
        "http://www.w3.org/XML/1998/namespace": published / "xml.xsd",
        OAI: published / "OAI-PMH.xsd",
        f"{OAI}oai_dc/": published / "oai_dc.xsd",
        f"{OAI}oai-identifier": published / "oai-identifier.xsd",
        f"{OAI}provenance": folder / "provenance.xsd",
        "http://www.loc.gov/MARC21/slim": published / "MARC21slim.xsd",
        "info:lc/xmlns/marcxchange-v1": published / "marcxchange-1-1.xsd",
        "urn:metaxa:statements:1": OWN / "statements-1.xsd",
        "urn:metaxa:original:1": OWN / "original-1.xsd",
    }
    imports = "".join(
        f'<import namespace="{namespace}" schemaLocation="{path.as_uri()}"/>'
        for namespace, path in locations.items()
    )
    (folder / "all.xsd").write_text(SCHEMA.format("", imports))

    def validate(bodies):
        files = []
        for number, body in enumerate(bodies):
            files.append(folder / f"response-{number}.xml")
            files[-1].write_bytes(body)
        command = [tool("xmllint", "libxml2-utils"), "--nonet", "--noout", "--schema"]
        result = subprocess.run([*command, folder / "all.xsd", *files], capture_output=True)
        complaints = [
            line for line in result.stderr.splitlines() if not line.endswith(b"validates")
        ]
        assert result.returncode == 0, b"\n".join(complaints[:20]).decode(errors="replace")

    return validate
