import socket
import subprocess

import pytest
import requests

from tests.support.command import Metaxa
from tests.support.web import PASSWORD, client_of


def url_of(process):
    return process.stdout.readline().split()[-1]


def test_serve_prints_its_url_runs_the_workers_and_stops_cleanly(metaxa, tmp_path):
    (tmp_path / "one.bib").write_text("@book{a, title = {Sparse grids}}")
    local = metaxa.having(import_root=tmp_path)
    with local.started("serve", "--port", 0, stdout=subprocess.PIPE, text=True) as process:
        url = url_of(process)
        assert url.startswith("http://127.0.0.1:")
        source = {"location": str(tmp_path / "one.bib")}
        assert requests.post(f"{url}api/v1/sources", json=source).status_code == 202
        proxied = requests.get(f"{url}api/v1/sources", headers={"X-Forwarded-For": "192.0.2.1"})
        assert proxied.status_code == 401
        process.terminate()
        assert process.wait(60) == 0
    assert metaxa.json("workers") == []


def test_a_taken_port_is_a_clear_error(metaxa):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is taken" in metaxa("serve", "--port", port, code=1).stderr


def test_users_and_tokens_are_managed_from_the_command_line(metaxa, database):
    assert "8 to" in metaxa("users", "add", "ann", input="short\n", code=1).stderr
    for login in ("Ann", "bob"):
        metaxa("users", "add", login, input=f"{PASSWORD}\r\n")
    listed = [(user["login"], user["role"]) for user in metaxa.json("users")]
    assert listed == [("ann", "admin"), ("bob", "reader")]

    headers = {"Authorization": f"Bearer {metaxa('tokens', 'add', 'bob').stdout.strip()}"}
    client = client_of(database, ["browser"])
    assert client.get("/api/v1/users", headers=headers).status_code == 403
    (token,) = metaxa.json("tokens")
    assert "expires_at" in token
    metaxa("tokens", "revoke", token["id"])
    assert client.get("/api/v1/users", headers=headers).status_code == 401

    metaxa("users", "role", "bob", "admin")
    metaxa("users", "password", "bob", input="another one\n")
    metaxa("users", "remove", "ann")
    client.submit("/login", {"login": "bob", "password": "another one"})
    assert [user["login"] for user in client.get("/api/v1/users").json] == ["bob"]


@pytest.mark.parametrize("kind", ["settings", "service_settings"], ids=["embedded", "services"])
def test_no_backup_is_restored_while_a_server_is_up(kind, request, tmp_path):
    metaxa = Metaxa(request.getfixturevalue(kind))
    metaxa("backup", tmp_path / "backup")
    with metaxa.started("serve", "--port", 0, stdout=subprocess.PIPE) as server:
        server.stdout.readline()
        refusal = metaxa("restore", tmp_path / "backup", "--replace", code=1).stderr
        assert "web server" in refusal
        assert "web server" not in metaxa("workers").stdout
    metaxa("restore", tmp_path / "backup", "--replace")
