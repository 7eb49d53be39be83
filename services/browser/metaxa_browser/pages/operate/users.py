"""The pages and API with which admins manage users and their tokens."""

from typing import Literal

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_web import (
    ConflictError,
    Group,
    Input,
    Nav,
    Role,
    Routes,
    database,
    done,
    reading,
    visitor,
)
from metaxa_web.accounts import tokens, users
from metaxa_web.accounts.tokens import Token
from metaxa_web.accounts.users import User
from metaxa_web.pages import account, login

routes = Routes("users", __name__)

RoleName = Literal["reader", "curator", "admin"]


class NewUser(Input):
    login: str
    password: str
    role: RoleName = "reader"
    name: str = ""


class UserChange(Input):
    role: RoleName | None = None
    password: str = ""


class NewUserToken(account.NewToken, kw_only=True):
    user: str


class TokenSecret(msgspec.Struct):
    id: int
    token: str


@routes.api("GET", "/users", Role.ADMIN)
def listing() -> list[User]:
    """List the users."""
    return users.listing(reading())


@routes.api("POST", "/users", Role.ADMIN, status=201)
def create(body: NewUser) -> User:
    """Add a user.

    From the first user on, everyone must log in.
    """

    def work(tx: Transaction) -> User:
        user = users.add(tx, body.login, body.password, Role(body.role), name=body.name)
        _keep_an_admin(tx)
        return user

    return database().run(work)


@routes.api("PATCH", "/users/<name>", Role.ADMIN)
def change(name: str, body: UserChange) -> User:
    """Change a user's role or password."""

    def work(tx: Transaction) -> User:
        user = users.named(tx, name)
        if body.password:
            users.set_password(tx, user, body.password)
        if body.role:
            users.set_role(tx, user, Role(body.role))
        _keep_an_admin(tx)
        return users.named(tx, name)

    return database().run(work)


@routes.api("DELETE", "/users/<name>", Role.ADMIN)
def delete(name: str) -> None:
    """Remove a user, with their sessions and tokens."""

    def work(tx: Transaction) -> None:
        users.remove(tx, users.named(tx, name))
        _keep_an_admin(tx)

    database().run(work)


@routes.api("GET", "/tokens", Role.ADMIN)
def token_listing() -> list[Token]:
    """List the API tokens."""
    return tokens.listing(reading())


@routes.api("POST", "/tokens", Role.ADMIN, status=201)
def create_token(body: NewUserToken) -> TokenSecret:
    """Make a token for a user. It is shown only this once."""
    user = users.named(reading(), body.user)
    made = database().run(lambda tx: tokens.add(tx, user, body.name, body.role, body.days))
    return TokenSecret(*made)


@routes.api("DELETE", "/tokens/<int:token_id>", Role.ADMIN)
def delete_token(token_id: int) -> None:
    """Revoke a token."""
    database().run(lambda tx: tokens.revoke(tx, token_id))


@routes.page("/users", Role.ADMIN, nav=Nav(Group.ADMINISTER, "Users and tokens", 10))
def page() -> str:
    return render_template(
        "operator/users.html", users=listing(), tokens=token_listing(), roles=users.ROLES
    )


@routes.page("/users/<name>", Role.ADMIN)
def user_page(name: str) -> str:
    user = users.named(reading(), name)
    return render_template("operator/user.html", user=user, roles=users.ROLES)


@routes.action("/users", Role.ADMIN, again=page)
def add(form: NewUser) -> Response:
    was_open = not users.any_exist(reading())
    user = create(form)
    if was_open:
        login.log_in(user)
        return done(f"You are logged in as {user.login}. Now everyone logs in.", url_for(".page"))
    return done(f"Added {user.login}.", url_for(".page"))


@routes.action("/users/<name>", Role.ADMIN, again=user_page)
def save(name: str, form: UserChange) -> Response:
    user = change(name, form)
    if form.password and user.login == visitor().name:
        login.log_in(user)
    return done(f"Saved {user.login}.", url_for(".page"))


@routes.action("/users/<name>/remove", Role.ADMIN, again=user_page)
def remove(name: str) -> Response:
    delete(name)
    return done(f"Removed {name}.", url_for(".page"))


@routes.action("/tokens", Role.ADMIN, again=page)
def add_token(form: NewUserToken) -> Response:
    return account.show_secret(create_token(form).token, url_for(".page"))


@routes.action("/tokens/<int:token_id>/revoke", Role.ADMIN)
def revoke_token(token_id: int) -> Response:
    delete_token(token_id)
    return done("The token is revoked.", url_for(".page"))


def _keep_an_admin(tx: Transaction) -> None:
    if not any(user.role is Role.ADMIN for user in users.listing(tx)):
        raise ConflictError("That would leave no admin. Make an admin first.")
