"""The guard, on addresses that are only judged and on loopback servers of our own."""

import socket
import ssl
import subprocess

import pytest

from metaxa_core.security.guard import Guard, RefusedError, is_public
from metaxa_core.security.guarded_http import GuardedSession, TooSlowError, WebError, pieces_of
from metaxa_core.settings import Settings
from metaxa_core.sources.specs import Credentials
from tests.support.web_server import Response, WebServer


def get(session, url, deadline=60):
    with session.open(url, timeout=30, deadline=deadline) as response:
        return b"".join(pieces_of(response, 1000))


@pytest.fixture
def server():
    with WebServer(lambda request: Response(b"here")) as started:
        yield started


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "127.9.9.9", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1"),
        *("169.254.1.1", "100.64.0.1", "224.0.0.1", "255.255.255.255"),
        *("::1", "::", "fe80::1", "fe80::1%eth0", "fc00::1", "fec0::1", "ff02::1"),
        *("::ffff:127.0.0.1", "::10.0.0.1", "64:ff9b::10.0.0.1", "2002:7f00:1::"),
    ],
)
def test_an_address_that_is_not_public_is_told(address):
    assert not is_public(address)


@pytest.mark.parametrize("address", ["1.2.3.4", "2600::1", "::ffff:1.2.3.4", "64:ff9b::1.2.3.4"])
def test_a_public_address_is_told(address):
    assert is_public(address)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "LOCALHOST", "127.1", "2130706433"])
def test_loopback_is_refused_in_any_spelling(server, host):
    with GuardedSession(Guard(Settings())) as session, pytest.raises(RefusedError):
        get(session, f"http://{host}:{server.server_port}/")
    assert server.requests == []


def test_an_allowed_host_is_reached_directly(server, monkeypatch):
    with WebServer(lambda request: Response(b"proxy")) as proxy:
        monkeypatch.setenv("http_proxy", proxy.root)
        with GuardedSession(Guard(Settings(allowed_hosts="127.0.0.1"))) as session:
            assert get(session, server.root) == b"here"


def test_the_address_that_was_checked_is_the_one_connected_to(server, monkeypatch):
    real, asked = socket.getaddrinfo, []

    def look_up(host, *arguments, **options):
        asked.append(host)
        return real("127.0.0.1", *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    with GuardedSession(Guard(Settings(allowed_hosts="shifty.test"))) as session:
        assert get(session, f"http://shifty.test:{server.server_port}/") == b"here"
    assert asked == ["shifty.test", "127.0.0.1"]
    assert server.requests[0].headers["Host"].startswith("shifty.test")


def test_https_checks_the_certificate_against_the_name(tool, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    options = ["-addext", "subjectAltName=DNS:localhost", "-keyout", key, "-out", certificate]
    command = [tool("openssl", "openssl"), *request.split(), *options]
    subprocess.run(command, check=True, capture_output=True)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    secure = WebServer(lambda asked: Response(b"here" * 99, fault=asked.path[1:]))
    secure.socket = context.wrap_socket(secure.socket, server_side=True)
    guard = Guard(Settings(allowed_hosts="localhost,127.0.0.1"))
    with secure, GuardedSession(guard) as session:
        url = f"https://localhost:{secure.server_port}/"
        assert get(session, url) == b"here" * 99
        with pytest.raises(TooSlowError):
            get(session, f"{url}trickle", deadline=0.2)
        with pytest.raises(WebError, match=r"certificate .* not accepted"):
            get(session, url.replace("localhost", "127.0.0.1"))


@pytest.mark.parametrize("header", ["", "X-Key"])
def test_credentials_follow_a_redirect_only_on_their_own_host(server, header):
    def redirect(request):
        return Response(b"", 302, {"Location": server.root if request.path == "/b" else "/b"})

    with WebServer(redirect) as home:
        credentials = Credentials(token="sesame", header=header)
        with GuardedSession(Guard(Settings(), trusted=True), credentials, home.root) as session:
            assert get(session, f"{home.root}/a") == b"here"
    sent = ["sesame" in str(each.headers) for each in (*home.requests, *server.requests)]
    assert sent == [True, True, False]


@pytest.mark.parametrize("location", ["../outside", "link/x", "{root}-twin/x", "{root}/../x"])
def test_a_path_cannot_leave_the_import_root(tmp_path, location):
    root = tmp_path / "root"
    root.mkdir()
    (root / "link").symlink_to(tmp_path)
    guard = Guard(Settings(import_root=root))
    assert guard.path("a/../b.bib") == root / "b.bib"
    with pytest.raises(RefusedError):
        guard.path(location.format(root=root))
