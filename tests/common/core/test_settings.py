import pytest

from metaxa_core.db.database import Database
from metaxa_core.errors import SettingsError, UnavailableError
from metaxa_core.settings import Settings
from metaxa_core.settings.core import LEASE_SECONDS, LOG_JSON, MAX_ATTEMPTS
from metaxa_core.settings.locations import ALLOWED_HOSTS
from tests.support.servers import free_port


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_variables_beat_the_file_and_the_file_beats_defaults(tmp_path, monkeypatch, encoding):
    text = 'max_attempts = 2\nlog_json = true\nallowed_hosts = ["a", "b"]\n'
    (tmp_path / "metaxa.toml").write_text(text, encoding)
    monkeypatch.setenv("METAXA_MAX_ATTEMPTS", "9")
    settings = Settings.load(data=tmp_path)
    assert (settings[MAX_ATTEMPTS], settings[LOG_JSON]) == (9, True)
    assert (settings[ALLOWED_HOSTS], settings[LEASE_SECONDS]) == (("a", "b"), LEASE_SECONDS.default)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max_attemps = 2", "Did you mean max_attempts"),
        ('max_attempts = "often"', "max_attempts in .* must be a whole number of at least 1"),
        ("lease_seconds = nan", "must be a number"),
        ("log_json = 'perhaps'", "must be true or false"),
        ("log_json", "cannot be read.*line 1|end of document"),
    ],
)
def test_a_mistake_in_the_file_is_named(tmp_path, text, cause):
    (tmp_path / "metaxa.toml").write_text(text)
    with pytest.raises(SettingsError, match=cause):
        Settings.load(data=tmp_path)


@pytest.mark.parametrize(
    "given",
    [
        {"database_url": "postgresql://host/base"},
        {"database_url": "mysql://host"},
        {"database_url": "not a url"},
        {"database_url": "mysql://me:p@ss@127.0.0.1/base"},
        {"database_url": "mysql://me@127.0.0.1/base?sslmode=require"},
        {"broker_url": "amqp://host"},
    ],
)
def test_an_unusable_database_setting_is_named(given):
    with pytest.raises(SettingsError, match="METAXA_DATABASE_URL"):
        Database(Settings(**given))


def test_a_server_that_is_down_is_named_without_its_password():
    with pytest.raises(UnavailableError, match="server is running") as caught:
        Database(Settings(database_url=f"mysql://me:hunter2@127.0.0.1:{free_port()}/base"))
    assert "hunter2" not in str(caught.value)


def test_a_data_folder_that_holds_something_else_is_named(tmp_path):
    (tmp_path / "metaxa.sqlite").write_text("a letter to my aunt " * 100)
    with pytest.raises(UnavailableError, match="not a database"):
        Database(Settings(data=tmp_path))


def test_settings_in_a_code_page_are_not_guessed_at(tmp_path):
    (tmp_path / "metaxa.toml").write_text('# Ours\noai_name = "Bibliothèque"', encoding="cp1252")
    with pytest.raises(SettingsError, match=r"line 2 .* Save it as UTF-8"):
        Settings.load(data=tmp_path)
