"""Which language model to ask, and where. There is no default: only the user's settings can name one."""

import re
from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.storage.settings import MODEL_SECTION, SETTINGS_FILE, Settings

KEY_VARIABLE = "MICHIGO_MODEL_KEY"
"""The only place that a key is taken from. A setting cannot name another variable: a workspace may be someone else's."""
_SETTINGS = ("url", "model", "timeout", "sentences")


@dataclass(frozen=True, slots=True)
class ModelEndpoint:
    """A server that speaks the OpenAI-compatible protocol."""

    url: str
    model: str
    timeout: float = 120
    sentences: int = 8
    """The most sentences that are sent with a term."""

    @property
    def is_local(self) -> bool:
        host = urlsplit(self.url).hostname or ""
        try:
            return ip_address(host).is_loopback
        except ValueError:
            return host == "localhost"

    @property
    def notice(self) -> Message:
        """What text goes where."""
        if self.is_local:
            place = msg("this computer")
        else:
            place = msg("another computer") if self.url.startswith("https") else msg("another computer, unencrypted")
        return msg(
            "Terms, up to {sentences} sentences each and matching headings go to {model} at {host} ({place})",
            sentences=self.sentences,
            model=self.model,
            host=urlsplit(self.url).netloc,
            place=place,
        )


def configured_endpoint(settings: Settings) -> ModelEndpoint | None:
    """None unless the settings name a model. No error repeats a value, which might be a key."""
    values = settings.section(MODEL_SECTION)
    if not values:
        return None
    if unknown := sorted(values.keys() - set(_SETTINGS)):
        raise _bad(unknown[0], msg("no such setting; a key belongs in the variable {name}", name=KEY_VARIABLE))
    url, model = values.get("url"), values.get("model")
    if not isinstance(model, str) or not model.strip() or not model.isprintable():
        raise _bad("model", msg("give the model's name as its server lists it"))
    if not isinstance(url, str) or not _is_address(url):
        raise _bad("url", msg("give the server's address, starting with http:// or https://"))
    if re.search("[@?#]", url):
        raise _bad(
            "url", msg("it must hold no password or query; a key belongs in the variable {name}", name=KEY_VARIABLE)
        )
    return ModelEndpoint(
        url.rstrip("/").removesuffix("/chat/completions"),
        model.strip(),
        settings.number(MODEL_SECTION, "timeout", 120.0, at_least=0.1),
        settings.number(MODEL_SECTION, "sentences", 8),
    )


def _is_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return bool(re.fullmatch(r"https?://[!-~]+", url) and parts.hostname and parts.port != 0)
    except ValueError:
        return False


def _bad(name: str, cause: Message) -> MichigoError:
    return MichigoError(msg("{name}: {cause}", name=f"{SETTINGS_FILE}: {MODEL_SECTION}.{name}", cause=cause))
