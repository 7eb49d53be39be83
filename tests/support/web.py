"""The application under test, and visitors to it who need no browser."""

import re
from contextlib import contextmanager

from flask.testing import FlaskClient

from metaxa.runtime import server
from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_web.accounts import sessions, users
from metaxa_web.accounts.roles import Role
from metaxa_web.security.access import SESSION_KEY

PASSWORD = "correct horse"


class Client(FlaskClient):
    """Asks for pages as a browser does, and reads each answer to its end."""

    def open(self, *arguments, **options):
        self.environ_base.setdefault("HTTP_ACCEPT", "text/html,*/*")
        return super().open(*arguments, **{"buffered": True} | options)

    def csrf_token(self):
        return re.search(r'name="csrf-token" content="([^"]+)"', self.get("/login").text)[1]

    def submit(self, path, fields=(), **options):
        """Post a form, and follow where it leads."""
        data = {"csrf_token": self.csrf_token(), "_action": path, **dict(fields)}
        return self.post(path, data=data, **{"follow_redirects": True} | options)

    def log_in(self, role, login=None, site_id=MAIN_SITE):
        """Become a new user, by default named after the role."""
        database = self.application.extensions["metaxa"]
        user = add_user(database, login or role, role, site_id)
        with self.session_transaction() as session:
            session[SESSION_KEY] = database.run(lambda tx: sessions.start(tx, user))
        self.environ_base["HTTP_X_CSRF_TOKEN"] = self.csrf_token()
        return self


def add_user(database, login, role, site_id=MAIN_SITE):
    return database.run(lambda tx: users.add(tx, login, PASSWORD, Role(role), site_id=site_id))


def client_of(database, parts=server.PARTS, host=server.HOST):
    """On loopback, and so an admin until a user exists."""
    return Client(server.application(database, parts, host))


@contextmanager
def served(database, parts=server.PARTS):
    """A real server on a free port, with no workers. Gives its URL, with no slash at the end."""
    app = server.application(database, parts, server.HOST)
    with (
        server.listen(server.HOST, 0) as listener,
        server.serving(app, listener, database.settings) as url,
    ):
        yield url.rstrip("/")
