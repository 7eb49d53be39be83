"""The pages on which users change their own password and tokens."""

from typing import Annotated

from flask import redirect, render_template, session, url_for
from msgspec import Meta
from werkzeug.wrappers import Response

from metaxa_core.errors import NotFoundError
from metaxa_web.accounts import tokens, users
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import User
from metaxa_web.context import database, reading, visitor
from metaxa_web.errors import ForbiddenError
from metaxa_web.inputs import Input
from metaxa_web.pages import login
from metaxa_web.responses import done
from metaxa_web.routes import Routes

routes = Routes("account", __name__)

_NEW_TOKEN = "new_token"


class PasswordChange(Input):
    """The form that changes a password."""

    old: str
    new: str


class NewToken(Input):
    """The form that creates a token."""

    name: str
    role: Role | None = None
    days: Annotated[int, Meta(ge=1, le=tokens.MAX_DAYS)] | None = None


class Return(Input):
    """The query that names the page to go back to."""

    back: str = ""


@routes.page("/account", Role.MEMBER)
def page() -> str:
    """Show the user's account and tokens."""
    user = _user()
    roles = [role for role in users.ROLES if user.role.covers(role)]
    owned = tokens.listing(reading(), user)
    return render_template("account.html", user=user, tokens=owned, roles=roles)


@routes.action("/account/password", Role.MEMBER, again=page)
def change_password(form: PasswordChange) -> Response:
    user = login.verify(_user().login, form.old, _user().site_id)
    database().run(lambda tx: users.set_password(tx, user, form.new))
    login.log_in(user)
    return done("Your password is changed, and your other logins are ended.", url_for(".page"))


@routes.action("/account/tokens", Role.READER, again=page)
def add_token(form: NewToken) -> Response:
    user = _user()
    _, secret = database().run(lambda tx: tokens.add(tx, user, form.name, form.role, form.days))
    return show_secret(secret, url_for(".page"))


@routes.action("/account/tokens/<int:token_id>/revoke", Role.READER)
def revoke_token(token_id: int) -> Response:
    user = _user()
    database().run(lambda tx: tokens.revoke(tx, token_id, user))
    return done("The token is revoked.", url_for(".page"))


def show_secret(secret: str, back: str) -> Response:
    """Redirect to the page that shows a new token, so that reloading it sends no form again."""
    session[_NEW_TOKEN] = secret
    return redirect(url_for("account.new_token", back=back), 303)


@routes.page("/account/tokens/new", Role.READER)
def new_token(query: Return) -> Response:
    """Show a new token's secret, once."""
    secret = session.pop(_NEW_TOKEN, "")
    shown = render_template("token.html", secret=secret, back=login.own_url(query.back))
    return Response(shown, mimetype="text/html", headers={"Cache-Control": "no-store"})


def _user() -> User:
    user = visitor().user
    if user is None:
        raise NotFoundError("There is no user yet. `metaxa users add NAME` makes one.")
    if visitor().by_token:
        raise ForbiddenError("A token cannot look after its own account. Log in.")
    return user
