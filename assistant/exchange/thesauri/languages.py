"""Choosing among the languages of a multilingual concept."""

from collections.abc import Collection

from assistant.locale.message import msg

OTHER_LANGUAGES = msg("labels in languages other than the term's and English are left out")


def language_of(tag: str | None) -> str:
    language = (tag or "").lower().replace("_", "-").partition("-")[0]
    return {"jpn": "ja", "jp": "ja", "eng": "en"}.get(language, language)


def is_kana_tag(tag: str | None) -> bool:
    return (tag or "").lower().endswith(("-kana", "-hira", "-hrkt"))


def headword_language(languages: Collection[str]) -> str:
    """Japanese where there is any, else text without a language, else English, else the first."""
    return next(language for language in ("ja", "", "en", *languages) if language in languages)
