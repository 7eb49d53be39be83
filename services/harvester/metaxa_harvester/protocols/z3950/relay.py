"""Carries a Z39.50 session between YAZ and the server, so that YAZ never meets the network.

Left to itself YAZ looks names up again, follows an HTTP redirect to any host or socket, waits for
ever on a trickle, and cannot be interrupted. Here it is given whole Z39.50 messages and no others.
"""

import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from metaxa_core.errors import MetaxaError
from metaxa_core.settings.harvester import MAX_RESPONSE_MIB
from metaxa_harvester.locations import endpoint
from metaxa_harvester.protocol import Job, TransientError

# Every message begins with a constructed, context-specific BER tag.
_TAGS = range(0xA0, 0xC0)
_PIECE_BYTES = 1 << 20


class SocketRelay:
    """A local socket that forwards YAZ's messages to the server. `error` says why it stopped."""

    def __init__(self, job: Job, length_of: Callable[[bytes], int]) -> None:
        """`length_of` gives the length of the first message, or 0 while that is not whole."""
        self.error: MetaxaError | None = None
        self._job = job
        self._length_of = length_of
        self._host, self._port = endpoint(job.location) or ("", 0)
        self._sockets: list[socket.socket] = []
        job.on_stop.append(self._break_off)

    def open(self) -> str:
        """Connect to the server, and return the local address that YAZ is to connect to."""
        server = self._connect()
        listener = socket.create_server(("127.0.0.1", 0))
        self._sockets += [server, listener]
        address = f"tcp:127.0.0.1:{listener.getsockname()[1]}"
        threading.Thread(target=self._carry, args=(listener, server), daemon=True).start()
        return address

    def close(self) -> None:
        self._break_off()
        for each in self._sockets:
            each.close()

    def _break_off(self) -> None:
        for each in self._sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)

    def _connect(self) -> socket.socket:
        try:
            *others, last = self._job.guard.addresses(self._host, self._port)
            for address in others:
                with suppress(OSError):
                    return socket.create_connection((address, self._port), self._job.timeout)
            return socket.create_connection((last, self._port), self._job.timeout)
        except OSError as error:
            self._job.meter.requests += 1
            raise self._failure(error) from error

    def _carry(self, listener: socket.socket, server: socket.socket) -> None:
        with suppress(OSError):
            with listener:
                yaz, _ = listener.accept()
            with yaz:
                try:
                    while request := self._request(yaz):
                        yaz.sendall(self._answer(server, request))
                except OSError as error:
                    self.error = self._failure(error)
                except MetaxaError as error:
                    self.error = error

    def _request(self, yaz: socket.socket) -> bytes:
        data = b""
        while not (data and self._length_of(data)):
            if not (piece := yaz.recv(_PIECE_BYTES)):
                return b""
            data += piece
        return data

    def _answer(self, server: socket.socket, request: bytes) -> bytes:
        meter, started = self._job.meter, time.monotonic()
        meter.requests += 1
        try:
            server.sendall(request)
            return self._response(server, started + 4 * self._job.timeout)
        finally:
            meter.response_seconds += time.monotonic() - started

    def _response(self, server: socket.socket, deadline: float) -> bytes:
        data, limit = b"", self._job.settings[MAX_RESPONSE_MIB]
        while piece := server.recv(_PIECE_BYTES):
            self._job.meter.received_bytes += len(piece)
            data += piece
            if data[0] not in _TAGS or (length := self._length_of(data)) < 0:
                raise MetaxaError(
                    f"{self._host} does not answer in Z39.50 on port {self._port}: it sent "
                    f"{data[:20]!r}. Check the port; an SRU server's address starts with http."
                )
            if length:
                return data[:length]
            if len(data) > limit << 20:
                raise MetaxaError(
                    f"A response has more than {limit} MiB. Lower the option page-size, "
                    "or raise METAXA_MAX_RESPONSE_MIB."
                )
            if time.monotonic() > deadline:
                raise TimeoutError
        raise ConnectionError("it closed the connection")

    def _failure(self, error: OSError) -> TransientError:
        place = f"{self._host}:{self._port}"
        if isinstance(error, TimeoutError):
            return TransientError(f"{place} timed out.", weight=2)
        return TransientError(f"The connection to {place} failed: {error.strerror or error}.")
