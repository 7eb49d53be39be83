"""What the API answers and refuses is what its OpenAPI document says."""

import fnmatch

import jsonschema
import pytest

from tests.support.browsing import small_library
from tests.support.web import client_of

API = "/api/v1"


@pytest.fixture
def client(database):
    return client_of(database)


@pytest.fixture
def document(client):
    return client.get(f"{API}/openapi.json").json


def described_answer(document, path):
    return document["paths"][API + path]["get"]["responses"]["200"]["content"]


def test_an_export_has_a_media_type_that_is_described(database, client, document):
    small_library(database)
    [described] = described_answer(document, "/graphs/{graph}/export/{format}")
    for format in ("pajek", "gexf", "csv"):
        answer = client.get(f"{API}/graphs/main/export/{format}")
        assert answer.status_code == 200
        assert fnmatch.fnmatch(answer.mimetype, described)


@pytest.mark.parametrize("path", ["/registry", "/resolver/{site}/file"])
def test_a_downloaded_json_file_fits_its_schema(client, document, path):
    schema = described_answer(document, path)["application/json"]["schema"]
    answer = client.get(API + path.format(site="main"))
    assert answer.status_code == 200
    jsonschema.validate(answer.json, schema | {"components": document["components"]})


def test_the_file_of_every_upload_is_described_as_required(document):
    bodies = [
        operation["requestBody"]
        for methods in document["paths"].values()
        for operation in methods.values()
        if "multipart/form-data" in operation.get("requestBody", {}).get("content", ())
    ]
    assert bodies
    for body in bodies:
        assert body["required"]
        assert "file" in body["content"]["multipart/form-data"]["schema"]["required"]
