"""Settings: each is declared once, with its help, in one of this package's modules."""

import difflib
import math
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar, cast

from metaxa_core.discovery import modules_of
from metaxa_core.errors import SettingsError

T = TypeVar("T", str, int, float, bool, tuple[str, ...])

FILE_NAME = "metaxa.toml"
CONFIG_VARIABLE = "METAXA_CONFIG"
_TRUTHS = dict.fromkeys(("1", "true", "yes", "on"), True)
_TRUTHS |= dict.fromkeys(("0", "false", "no", "off"), False)


@dataclass(frozen=True)
class Setting(Generic[T]):
    """The declaration of a setting.

    `name` is its key in metaxa.toml, and its type is that of its default.
    """

    name: str
    default: T
    help: str
    minimum: float = 0
    secret: bool = False

    @property
    def variable(self) -> str:
        """Return the name of its environment variable."""
        return f"METAXA_{self.name.upper()}"

    def parse(self, given: object, origin: str) -> T:
        """Convert a given value to this setting's type. An error names the value's `origin`."""
        text = ",".join(map(str, given)) if isinstance(given, list | tuple) else str(given).strip()
        if isinstance(self.default, str):
            return text
        if isinstance(self.default, tuple):
            return tuple(part.strip() for part in text.split(",") if part.strip())
        if isinstance(self.default, bool):
            if text.lower() not in _TRUTHS:
                raise SettingsError(f"{origin} must be true or false, not {text!r}.")
            return _TRUTHS[text.lower()]
        try:
            number = type(self.default)(text)
            if math.isfinite(number) and number >= self.minimum:
                return number
        except ValueError:
            pass
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        raise SettingsError(f"{origin} must be {kind} of at least {self.minimum:g}, not {text!r}.")


def declared() -> dict[str, Setting[Any]]:
    """Return every setting in this package's modules, by name."""
    return {
        setting.name: setting
        for module in modules_of(__name__)
        for setting in vars(module).values()
        if isinstance(setting, Setting)
    }


def unknown_variables() -> list[str]:
    """Return the METAXA_* variables that are no setting, and so may be misspelt."""
    known = {CONFIG_VARIABLE, *(setting.variable for setting in declared().values())}
    return sorted(name for name in os.environ if name.startswith("METAXA_") and name not in known)


class Settings:
    """The values in force, which are read as in `settings[LEASE_SECONDS]`."""

    def __init__(self, **given: object) -> None:
        """Take just these values, and defaults for the rest. `load` reads the user's."""
        self._values = _parse(given, "")

    @classmethod
    def load(cls, **overrides: object) -> "Settings":
        """Read metaxa.toml, then the METAXA_* variables, then the overrides. The last wins."""
        variables = {
            name: setting.parse(os.environ[setting.variable], setting.variable)
            for name, setting in declared().items()
            if os.environ.get(setting.variable, "").strip()
        }
        given = variables | overrides
        return cls(**(_read_file(cls(**given).data) | given))

    def __getitem__(self, setting: Setting[T]) -> T:
        return cast(T, self._values.get(setting.name, setting.default))

    def replace(self, **changes: object) -> "Settings":
        """Return a copy with some values changed."""
        return Settings(**(self._values | changes))

    def given(self) -> dict[str, object]:
        """Return the values that were given, from which another process makes the same settings."""
        return self._values | {"data": str(self.data)}

    @property
    def data(self) -> Path:
        """Return the data folder, as an absolute path."""
        if folder := self._values.get("data"):
            # `Path.expanduser` raises for a name such as ~old that is no user's.
            return Path(os.path.expanduser(str(folder))).absolute()  # noqa: PTH111
        import platformdirs

        return platformdirs.user_data_path("metaxa", appauthor=False)


def _parse(given: Mapping[str, object], place: str) -> dict[str, object]:
    known = declared()
    for name in given.keys() - known.keys():
        near = difflib.get_close_matches(name.lower().removeprefix("metaxa_"), known, n=1)
        hint = f"Did you mean {near[0]}?" if near else "`metaxa settings` lists them."
        raise SettingsError(f"There is no setting {name!r}{place}. {hint}")
    return {name: known[name].parse(value, name + place) for name, value in given.items()}


def _read_file(data: Path) -> dict[str, object]:
    named = os.environ.get(CONFIG_VARIABLE)
    found = (path for path in (Path(FILE_NAME), data / FILE_NAME) if os.path.isfile(path))  # noqa: PTH113
    path = Path(named) if named else next(found, None)
    if path is None:
        return {}
    try:
        content = path.read_bytes()
        encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        return _parse(tomllib.loads(content.decode(encoding)), f" in {path}")
    except UnicodeDecodeError as error:
        # A password in the wrong code page would fail far from here, so none is guessed.
        line = content.count(b"\n", 0, error.start) + 1
        raise SettingsError(f"In {path}, line {line} is not UTF-8. Save it as UTF-8.") from error
    except (OSError, ValueError) as error:
        raise SettingsError(f"The settings in {path} cannot be read: {error}") from error
