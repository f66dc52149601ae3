"""Choosing among the languages of a multilingual concept."""

from collections.abc import Collection


def language_of(tag: str | None) -> str:
    """The language alone: ja for ja-JP and for jpn."""
    language = (tag or "").lower().replace("_", "-").partition("-")[0]
    return {"jpn": "ja", "jp": "ja", "eng": "en"}.get(language, language)


def is_kana_tag(tag: str | None) -> bool:
    """Whether text with this tag is a reading."""
    return (tag or "").lower().endswith(("-kana", "-hira", "-hrkt"))


def headword_language(languages: Collection[str]) -> str:
    """Japanese where there is any, else text without a language, else English, else the first."""
    return next(language for language in ("ja", "", "en", *languages) if language in languages)
