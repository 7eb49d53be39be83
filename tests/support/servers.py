"""Private MySQL and RabbitMQ servers for the tests and benchmarks.

They are throwaway processes on free loopback ports, started from the programs that
METAXA_TEST_MYSQLD and METAXA_TEST_RABBITMQ name. Where one is not set, the server comes from
testcontainers if a Docker engine answers, and else from the PATH. Nothing here touches a server
that was already running.
"""

import getpass
import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pymysql
import sqlalchemy as sa

from metaxa_core.bus import rabbit
from metaxa_core.settings import Settings

# Debian's wrapper in /usr/sbin switches to the system's user and folders.
SEARCH_PATH = os.pathsep.join(["/usr/lib/rabbitmq/bin", os.environ["PATH"], "/usr/sbin"])
MYSQLD = os.environ.get("METAXA_TEST_MYSQLD", "")
"""MySQL's `mysqld` or MariaDB's `mariadbd`."""
RABBITMQ = os.environ.get("METAXA_TEST_RABBITMQ", "")
"""`rabbitmq-server`. Its Erlang must be on the PATH, or in a `bin` folder above it."""


class MissingServerError(Exception):
    pass


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, seconds=120, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def program(variable, *names, near=""):
    """Return the first of these programs that there is, looking first around the path `near`."""
    for name in filter(None, names):
        if found := shutil.which(name, path=search_path(near)):
            return found
    raise MissingServerError(f"needs {names[-1]}: install it, name it in {variable}, or run Docker")


def search_path(near):
    around = [folder / "bin" for folder in Path(near).parents if len(folder.parts) > 2]
    return os.pathsep.join([*map(str, around), SEARCH_PATH])


def docker_answers():
    if shutil.which("docker") is None:
        return False
    with suppress(subprocess.TimeoutExpired):
        return subprocess.run(["docker", "info"], capture_output=True, timeout=20).returncode == 0
    return False


class LocalServer:
    """A server in a folder of its own, which can be stopped and started again on the same port."""

    def __init__(self, parent=None):
        self.parent = parent
        self.port = free_port()
        self.process = None

    def __enter__(self):
        # Not under pytest's folder: a socket's path may have only about 100 characters.
        self.folder = Path(tempfile.mkdtemp(prefix="metaxa-server-", dir=self.parent))
        try:
            self.prepare()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_exception):
        self.stop(signal.SIGKILL)
        shutil.rmtree(self.folder, ignore_errors=True)

    def spawn(self, command, environment=None):
        with (self.folder / "output.log").open("ab") as log:
            return subprocess.Popen(
                command,
                env=environment,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def await_start(self):
        def started():
            if self.process.poll() is not None:
                raise RuntimeError((self.folder / "output.log").read_text()[-2000:])
            return self.answers()

        wait_until(started, what=type(self).__name__)

    def stop(self, how=signal.SIGTERM):
        if self.process is not None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, how)
            self.process.wait()
            # RabbitMQ's script ends before its server does. An orphan may never be reaped.
            group, patience = self.process.pid, 30 if how == signal.SIGTERM else 2
            with suppress(TimeoutError):
                wait_until(lambda: _group_has_ended(group), patience)
            self.process = None


def _group_has_ended(group):
    try:
        os.killpg(group, 0)
    except ProcessLookupError:
        return True
    return False


class LocalMySQL(LocalServer):
    """MySQL or MariaDB, whichever the program is.

    Without `durable`, MySQL does not wait for the disk, which most of a new schema's time goes to.
    """

    def __init__(self, parent=None, *, durable=True):
        super().__init__(parent)
        self.durable = durable

    @property
    def url(self):
        return f"mysql://root@127.0.0.1:{self.port}"

    def prepare(self):
        server = program("METAXA_TEST_MYSQLD", *([MYSQLD] if MYSQLD else ["mariadbd", "mysqld"]))
        options = ["--no-defaults", f"--datadir={self.folder}/data", f"--user={getpass.getuser()}"]
        if b"MariaDB" in subprocess.check_output([server, "--no-defaults", "--version"]):
            options += ["--innodb-log-file-size=96M"]
            install = [program("METAXA_TEST_MYSQLD", "mariadb-install-db", near=server), *options]
            install += ["--auth-root-authentication-method=normal", "--skip-test-db"]
        else:
            options += ["--innodb-redo-log-capacity=96M", "--skip-log-bin"]
            if not self.durable:
                options += ["--innodb-flush-method=nosync", "--innodb-flush-log-at-trx-commit=2"]
                options += ["--innodb-doublewrite=0"]
            install = [server, *options, "--initialize-insecure"]
            options += ["--mysqlx=OFF", "--performance-schema=OFF"]
        subprocess.run(install, check=True, capture_output=True)
        self.command = [server, *options]

    def start(self):
        self.process = self.spawn(
            [
                *self.command,
                f"--socket={self.folder}/socket",
                f"--port={self.port}",
                "--bind-address=127.0.0.1",
                "--innodb-buffer-pool-size=512M",
                "--max-connections=500",
            ]
        )
        self.await_start()

    def answers(self):
        with suppress(pymysql.OperationalError), closing(admin_connection(self.url)):
            return True
        return False


class LocalRabbitMQ(LocalServer):
    mapper = None

    @property
    def url(self):
        return f"amqp://guest:guest@127.0.0.1:{self.port}/%2F"

    def prepare(self):
        self.command = [program("METAXA_TEST_RABBITMQ", RABBITMQ or "rabbitmq-server")]
        (self.folder / "plugins").write_text("[].")
        (self.folder / "rabbitmq.conf").write_text(
            f"listeners.tcp.1 = 127.0.0.1:{self.port}\n"
            "distribution.listener.interface = 127.0.0.1\n"
        )
        self.environment = os.environ | {
            "PATH": search_path(RABBITMQ),
            "HOME": str(self.folder),
            "ERL_EPMD_PORT": str(free_port()),
            "ERL_EPMD_ADDRESS": "127.0.0.1",
            "RABBITMQ_NODENAME": f"metaxa{self.port}@localhost",
            "RABBITMQ_DIST_PORT": str(free_port()),
            "RABBITMQ_CONF_ENV_FILE": os.devnull,
            "RABBITMQ_CONFIG_FILE": str(self.folder / "rabbitmq.conf"),
            "RABBITMQ_ENABLED_PLUGINS_FILE": str(self.folder / "plugins"),
            "RABBITMQ_MNESIA_BASE": str(self.folder / "data"),
            "RABBITMQ_LOG_BASE": str(self.folder / "log"),
            # Erlang's schedulers otherwise spin while idle, on the cores that the workers need.
            "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS": "+sbwt none +sbwtdcpu none +sbwtdio none",
        }
        # Erlang would start its port mapper as a daemon, which outlives the tests.
        mapper = program("METAXA_TEST_RABBITMQ", "epmd", near=RABBITMQ)
        self.mapper = self.spawn([mapper], self.environment)

    def start(self):
        self.process = self.spawn(self.command, self.environment)
        self.await_start()

    def answers(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port), 1):
            return True
        return False

    def __exit__(self, *_exception):
        super().__exit__()
        if self.mapper is not None:
            self.mapper.kill()
            self.mapper.wait()


@contextmanager
def mysql_server(*, durable=True):
    """Gives the administrator's URL, with no database."""
    if MYSQLD or not docker_answers():
        with LocalMySQL(durable=durable) as server:
            yield server.url
        return
    from testcontainers.mysql import MySqlContainer

    password = secrets.token_hex(8)
    with MySqlContainer("mysql:8.4", root_password=password) as box:
        yield f"mysql://root:{password}@{box.get_container_host_ip()}:{box.get_exposed_port(3306)}"


@contextmanager
def rabbit_server():
    if RABBITMQ or not docker_answers():
        with LocalRabbitMQ() as server:
            yield server.url
        return
    from testcontainers.rabbitmq import RabbitMqContainer

    with RabbitMqContainer("rabbitmq:4") as box:
        yield f"amqp://guest:guest@{box.get_container_host_ip()}:{box.get_exposed_port(5672)}/%2F"


def admin_connection(server_url):
    url = sa.make_url(server_url)
    return pymysql.connect(
        host=url.host,
        port=url.port,
        user=url.username,
        password=url.password or "",
        autocommit=True,
    )


def administer(server_url, *statements):
    with closing(admin_connection(server_url)) as connection, connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
        return cursor.fetchall()


@contextmanager
def new_mysql_database(server_url):
    name = f"metaxa_{secrets.token_hex(6)}"
    administer(server_url, f"CREATE DATABASE {name}")
    try:
        yield f"{server_url}/{name}"
    finally:
        administer(server_url, f"DROP DATABASE {name}")


def clear_broker(url):
    """Delete Metaxa's queues, so that the next test meets no message of this one's."""
    with rabbit.connected(Settings(broker_url=url)) as channel:
        for queue in rabbit.queue_names():
            channel.queue_delete(queue)
