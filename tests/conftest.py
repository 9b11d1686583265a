import pytest

from heatlab import i18n


@pytest.fixture(autouse=True)
def english(monkeypatch):
    """Tests expect English, whatever the machine's locale and whatever an earlier test left behind."""
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_MESSAGES", "C")
    with i18n.using_language("en"):
        yield
