"""Chat completions over the OpenAI-compatible protocol, which Ollama, llama.cpp, vLLM and LM Studio serve."""

import json
import os
import time
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from typing import Any
from urllib.parse import urlsplit

from assistant.drafting.endpoint import KEY_VARIABLE, ModelEndpoint
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.text import printable

_LARGEST_REPLY = 1 << 20
_CONNECT_SECONDS = 10
_SHOWN_CAUSE = 200


class ModelUnavailable(MichigoError):
    """The server cannot answer now, whatever the term."""


class UnusableReply(MichigoError):
    """The server gave nothing usable for this term. It may do better with the next."""


class ChatClient:
    """Sends to the configured address alone: it follows no redirect, and uses a proxy only for a remote https server."""

    def __init__(self, endpoint: ModelEndpoint) -> None:
        if find_spec("httpx") is None:
            raise MichigoError(
                msg('a language model needs the extra "model": in the project, run uv tool install ".[model]"')
            )
        self._endpoint = endpoint
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise MichigoError(msg("{name} holds a character that no key has", name=KEY_VARIABLE))
        self._takes_options = True

    def complete(self, messages: Sequence[Mapping[str, str]], schema: Mapping[str, Any]) -> str:
        """The text of the model's reply."""
        plain = {"model": self._endpoint.model, "messages": messages, "stream": False}
        shape = {"type": "json_schema", "json_schema": {"name": "draft", "strict": True, "schema": schema}}
        options = {"temperature": 0, "response_format": shape} if self._takes_options else {}
        status, body = self._post(plain | options)
        if options and status in (400, 422):
            # Older servers know no schema, and some models take no temperature. The prompt says the same in words.
            status, body = self._post(plain)
            self._takes_options = status != 200
        if status != 200:
            raise self._refusal(status, body)
        return self._without_key(_content(body))

    def _post(self, request: Mapping[str, Any]) -> tuple[int, str]:
        import httpx

        url, seconds = self._endpoint.url, self._endpoint.timeout
        headers = {"Content-Type": "application/json"} | ({"Authorization": f"Bearer {self._key}"} if self._key else {})
        deadline, body = time.monotonic() + seconds, bytearray()
        try:
            with httpx.stream(
                "POST",
                f"{url}/chat/completions",
                content=json.dumps(request).encode(),
                headers=headers,
                timeout=httpx.Timeout(seconds, connect=min(seconds, _CONNECT_SECONDS)),
                trust_env=url.startswith("https") and not self._endpoint.is_local,
            ) as response:
                for chunk in response.iter_bytes():
                    body += chunk
                    if len(body) > _LARGEST_REPLY:
                        raise UnusableReply(msg("the model's reply is over the limit of 1 MB"))
                    if time.monotonic() > deadline:
                        raise httpx.ReadTimeout("")
        except httpx.TimeoutException:
            raise self._unavailable(msg("no reply within {seconds:g} seconds", seconds=seconds)) from None
        except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
            raise self._unavailable(msg("cannot reach it ({cause})", cause=self._shown(str(error)))) from None
        return response.status_code, body.decode(errors="replace")

    def _refusal(self, status: int, body: str) -> MichigoError:
        said = f"HTTP {status} {self._shown(_error_text(body))}".strip()
        if status in (400, 413, 422):
            return UnusableReply(msg("the model refused the request ({cause})", cause=said))
        if status in (401, 403):
            return self._unavailable(
                msg("the key in {name} is missing or refused ({cause})", name=KEY_VARIABLE, cause=said)
            )
        if status == 404 or 300 <= status < 400:
            return self._unavailable(msg("check the model's name, and that the url ends in /v1 ({cause})", cause=said))
        return self._unavailable(msg("it is busy or has failed ({cause})", cause=said))

    def _unavailable(self, cause: Message) -> ModelUnavailable:
        host = urlsplit(self._endpoint.url).netloc
        return ModelUnavailable(msg("the language model at {host}: {cause}", host=host, cause=cause))

    def _shown(self, text: str) -> str:
        return printable(" ".join(self._without_key(text).split()))[:_SHOWN_CAUSE]

    def _without_key(self, text: str) -> str:
        """Some servers repeat a key that they refuse."""
        return text.replace(self._key, "***") if self._key else text


def _content(body: str) -> str:
    try:
        choice = json.loads(body)["choices"][0]
        content, is_cut = choice["message"].get("content"), choice.get("finish_reason") == "length"
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise UnusableReply(msg("the server's reply is no chat completion")) from None
    if is_cut:
        raise UnusableReply(msg("the model's reply was cut short; give it a longer context, or send fewer sentences"))
    if not isinstance(content, str):
        raise UnusableReply(msg("the model declined to answer"))
    return content


def _error_text(body: str) -> str:
    """Ollama gives a string, and the others an object with a message."""
    try:
        error = json.loads(body)["error"]
        return str(error["message"] if isinstance(error, dict) else error)
    except (ValueError, LookupError, TypeError, RecursionError):
        return "" if body.lstrip().startswith("<") else body
