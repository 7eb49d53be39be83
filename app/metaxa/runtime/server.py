"""Runs the web server, and the workers beside it when there is no broker."""

import errno
import gc
import importlib
import logging
import socket
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer, create_server

from metaxa.output import terminal
from metaxa.runtime.embedded_workers import working
from metaxa.runtime.signals import on_stop
from metaxa.runtime.worker import await_database
from metaxa_core.bus import roster
from metaxa_core.bus.service import Service
from metaxa_core.bus.worker import Worker
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.logs import start_logging
from metaxa_core.settings import Settings
from metaxa_core.settings.web import MAX_UPLOAD_MIB, STALLED_CLIENT_SECONDS, WEB_THREADS
from metaxa_web.accounts import users
from metaxa_web.application import MAX_REQUEST_BYTES, create_app

log = logging.getLogger(__name__)

HOST = "127.0.0.1"
PORT = 8000
PARTS = ("browser", "publisher", "resolver")

_GRACE_SECONDS = 10
_CONNECTIONS = 500


def application(database: Database, parts: Sequence[str] = PARTS, host: str = "") -> Flask:
    """Return the Flask application with the pages of the named services."""
    modules = [importlib.import_module(f"metaxa_{part}.interface") for part in parts]
    return create_app(database, [module.blueprint() for module in modules], host)


def serve(
    settings: Settings, host: str = HOST, port: int = PORT, parts: Sequence[str] = PARTS
) -> None:
    """Print the URL, and serve until SIGTERM or Ctrl-C. Port 0 takes any that is free."""
    start_logging(settings)
    stopping = threading.Event()
    on_stop(stopping.set)
    with listen(host, port) as listener:
        database = await_database(settings, stopping)
        if database is None:
            return
        with (
            database,
            _signed_in(database),
            working(database, parallel=True, lasting=True) as check,
        ):
            app = application(database, parts, host)
            gc.freeze()  # or a full collection walks every module in the midst of some request
            with serving(app, listener, settings) as url:
                print(f"Metaxa is at {url}", flush=True)
                if not (app.config["METAXA_LOCAL"] or database.run(users.any_exist)):
                    terminal.say("Here everyone must log in. Run `metaxa users add NAME` first.")
                while not stopping.wait(0.5):
                    check()


def _signed_in(database: Database) -> Worker:
    """Let other processes see that a server is up, so that none restores a backup under it."""
    database.run(lambda tx: roster.sign_in(tx, [roster.WEB_SERVER]))
    return Worker(database, [Service(roster.WEB_SERVER, [])], chores=False)


def listen(host: str, port: int) -> socket.socket:
    """Return a listening socket, or raise a MetaxaError that says why there can be none."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            problem = f"Port {port} is taken. Stop what uses it, or choose another with --port."
        elif code == errno.EACCES:
            problem = f"Port {port} is not yours to use. Choose one over 1023 with --port."
        else:
            problem = f"{host!r} is not an address of this machine. Give another with --host."
        raise MetaxaError(problem) from error


@contextmanager
def serving(app: Flask, listener: socket.socket, settings: Settings) -> Iterator[str]:
    """Answer requests for the length of the block, and yield the URL."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    server = create_server(
        app,
        channels,
        sockets=[listener],
        threads=settings[WEB_THREADS],
        ident="Metaxa",
        server_name="localhost",  # for a request with no Host
        connection_limit=_CONNECTIONS,
        max_request_body_size=settings[MAX_UPLOAD_MIB] * 2**20 + MAX_REQUEST_BYTES,
        # The application must see them, to know that a request is not from this machine.
        clear_untrusted_proxy_headers=False,
    )
    assert isinstance(server, TcpWSGIServer)
    closing = threading.Event()

    def pump() -> None:
        patience = settings[STALLED_CLIENT_SECONDS]
        while not closing.is_set():
            wasyncore.loop(timeout=1, map=channels, use_poll=True, count=1)
            for channel in list(channels.values()):
                if isinstance(channel, HTTPChannel) and channel.total_outbufs_len:
                    _drop_if_stalled(channel, patience)

    thread = threading.Thread(target=pump, name="http", daemon=True)
    thread.start()
    try:
        yield _url_of(listener)
    finally:
        server.accepting = False
        server.task_dispatcher.shutdown(timeout=_GRACE_SECONDS)
        closing.set()
        server.pull_trigger()
        thread.join()
        wasyncore.close_all(channels)


def _drop_if_stalled(channel: HTTPChannel, seconds: float) -> None:
    """Close a connection whose client has taken none of its waiting answer for so long.

    Waitress times out idle connections only, and lets a streaming view wait for ever. Closing
    wakes the view's thread, which then closes the answer and with it the database snapshot.
    """
    # A thread that holds the lock is sending, and has not yet noted that as activity.
    if not channel.outbuf_lock.acquire(blocking=False):
        return
    try:
        if channel.total_outbufs_len and time.time() - channel.last_activity > seconds:
            log.warning("Dropped %s, which read nothing for %g seconds.", channel.addr[0], seconds)
            channel.handle_close()
    finally:
        channel.outbuf_lock.release()


def _url_of(listener: socket.socket) -> str:
    address, port = listener.getsockname()[:2]
    address = {"0.0.0.0": HOST, "::": "::1"}.get(address, address)
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
