"""`metaxa users` and `metaxa tokens` manage who may log in and use the API."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()
user = typer.Typer(invoke_without_command=True)
token = typer.Typer(invoke_without_command=True)
commands.add_typer(user, name="users")
commands.add_typer(token, name="tokens")


class RoleName(StrEnum):
    """The roles that a user or a token can be given."""

    reader = "reader"
    curator = "curator"
    admin = "admin"


Login = Annotated[str, typer.Argument(metavar="USER", help="A user name or an e-mail address.")]


@user.command("add")
def add_user(
    login: Login,
    role: Annotated[
        RoleName | None, typer.Option(help="By default admin for the first user, and then reader.")
    ] = None,
    name: Annotated[str, typer.Option(help="The full name.")] = "",
) -> None:
    """Add a user. The password is asked for, or read from standard input."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import users
    from metaxa_web.accounts.roles import Role

    password = _read_password()
    with opened() as database:
        is_first = not database.run(users.any_exist)
        given = Role(role or ("admin" if is_first else "reader"))
        added = database.run(lambda tx: users.add(tx, login, password, given, name=name))
    terminal.say(f"Added {added.login} as {given}.{' Now everyone logs in.' if is_first else ''}")


@user.callback()
def list_users(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List the users, or say who may log in."""
    if context.invoked_subcommand:
        return
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import users

    with opened() as database:
        rows = [vars(each) for each in database.run(users.listing)]
    empty = "There is no user. `metaxa users add NAME` makes one."
    terminal.print_listing(rows, ("login", "name", "role"), as_json, empty)


@user.command("role")
def set_role(login: Login, role: RoleName) -> None:
    """Change a user's role."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import users
    from metaxa_web.accounts.roles import Role

    with opened() as database:
        database.run(lambda tx: users.set_role(tx, users.named(tx, login), Role(role)))
    terminal.say(f"The role of {login} is now {role}.")


@user.command("password")
def set_password(login: Login) -> None:
    """Change a user's password, and end their logins."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import users

    with opened() as database:
        found = database.run(lambda tx: users.named(tx, login))
        password = _read_password()
        database.run(lambda tx: users.set_password(tx, found, password))
    terminal.say(f"Changed the password of {found.login}.")


@user.command("remove")
def remove_user(login: Login) -> None:
    """Remove a user, with their logins and tokens."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import users

    with opened() as database:
        database.run(lambda tx: users.remove(tx, users.named(tx, login)))
        is_last = not database.run(users.any_exist)
    terminal.say(f"Removed {login}.{' On loopback nobody has to log in now.' if is_last else ''}")


@token.command("add")
def add_token(
    login: Login,
    name: Annotated[str, typer.Option(help="What it is used for.")] = "script",
    role: Annotated[RoleName | None, typer.Option(help="A lesser role than the user's.")] = None,
    days: Annotated[int | None, typer.Option(min=1, max=3650, help="How long it lasts.")] = None,
) -> None:
    """Print a new token. It cannot be shown again."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import tokens, users
    from metaxa_web.accounts.roles import Role

    ceiling = Role(role) if role else None
    with opened() as database:
        owner = database.run(lambda tx: users.named(tx, login))
        _, secret = database.run(lambda tx: tokens.add(tx, owner, name, ceiling, days))
    print(secret)


@token.callback()
def list_tokens(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, add or revoke the tokens by which scripts and harvesters act as a user."""
    if context.invoked_subcommand:
        return
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import tokens

    with opened() as database:
        found = database.run(tokens.listing)
    columns = ("id", "user", "name", "role", "created_at", "expires_at")
    empty = "There is no token. `metaxa tokens add USER` makes one."
    terminal.print_structs(found, columns, as_json, empty)


@token.command("revoke")
def revoke_token(token_id: Annotated[int, typer.Argument(metavar="ID", min=1, max=2**62)]) -> None:
    """Revoke a token."""
    from metaxa.runtime.installation import opened
    from metaxa_web.accounts import tokens

    with opened() as database:
        database.run(lambda tx: tokens.revoke(tx, token_id))
    terminal.say(f"Revoked token {token_id}.")


def _read_password() -> str:
    """Read a password from the keyboard or from standard input.

    It is never an option, which the shell's history and the list of processes would show.
    """
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().rstrip("\r\n").removeprefix("\ufeff")
