"""Transitional."""


def scan(r, *a, **k):  # type: ignore[no-untyped-def]
    from assistant.scanning.scanner import Scanner

    return Scanner(r.collection, r.dictionary, r.settings).scan(*a, **k)


def found_terms(r, *a, **k):  # type: ignore[no-untyped-def]
    from assistant.scanning.scanner import Scanner

    return Scanner(r.collection, r.dictionary, r.settings).found_terms(*a, **k)
