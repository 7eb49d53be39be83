from concurrent.futures import ThreadPoolExecutor

import pytest

from metaxa_core.errors import SettingsError
from metaxa_core.security.encryption import KEY_FILE, seal, secret_key, unseal
from metaxa_core.settings import Settings


def test_a_secret_comes_back_only_with_its_key(tmp_path):
    settings = Settings(data=tmp_path, secret_key="one")
    sealed = seal(settings, "sésame")
    assert "same" not in sealed
    assert unseal(settings, sealed) == "sésame"
    assert not (tmp_path / KEY_FILE).exists()
    with pytest.raises(SettingsError, match="METAXA_SECRET_KEY"):
        unseal(settings.replace(secret_key="other"), sealed)


def test_one_private_key_is_made_on_first_use(tmp_path):
    settings = Settings(data=tmp_path / "new")
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(secret_key, [settings] * 4))) == 1
    assert (settings.data / KEY_FILE).stat().st_mode & 0o777 == 0o600
