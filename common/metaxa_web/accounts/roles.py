"""Defines the roles, which decide what a user may do."""

from enum import StrEnum


class Role(StrEnum):
    """A level of rights. Each role may do all that those before it may."""

    ANYONE = "anyone"
    MEMBER = "member"
    """Logged in, with no rights: what self-registration gives."""
    READER = "reader"
    CURATOR = "curator"
    ADMIN = "admin"

    @property
    def rank(self) -> int:
        return list(Role).index(self)

    def covers(self, other: "Role") -> bool:
        """Tell whether this role may do all that the other may."""
        return self.rank >= other.rank
