"""Choosing among findings: by their ids on the command line, or one after another."""

from collections.abc import Sequence
from dataclasses import dataclass

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding


@dataclass(frozen=True, slots=True)
class FindingChoices:
    accept: Sequence[str] = ()
    """Ids, each with `:N` for a suggestion other than the first."""
    dismiss: Sequence[str] = ()
    accept_all: bool = False

    def among(self, findings: Sequence[Finding]) -> list[tuple[Finding, str | None]]:
        """Each chosen finding with its replacement, or None to dismiss it."""
        by_id = {finding.id: finding for finding in findings}
        numbered = [choice.partition(":")[::2] for choice in self.accept]
        for name in (*self.dismiss, *dict(numbered)):
            if name not in by_id:
                raise MichigoError(
                    msg(
                        "these files have no finding {name}; give the same files and --ocr as when it was listed",
                        name=name,
                    )
                )
        chosen = _first_suggestions(findings, {by_id[name].pair for name in self.dismiss}) if self.accept_all else {}
        chosen |= {name: _suggestion(by_id[name], number or "1") for name, number in numbered}
        chosen |= dict.fromkeys(self.dismiss)
        return [(by_id[name], replacement) for name, replacement in chosen.items()]


def next_open(findings: Sequence[Finding], start: int) -> int | None:
    """The index of the first undecided finding from `start` on."""
    return next((at for at in range(start, len(findings)) if findings[at].status == "open"), None)


def _first_suggestions(findings: Sequence[Finding], dismissed: set[tuple[str, str]]) -> dict[str, str | None]:
    return {f.id: f.suggestions[0] for f in findings if f.status == "open" and f.pair not in dismissed}


def _suggestion(finding: Finding, number: str) -> str:
    suggestions = {str(at): text for at, text in enumerate(finding.suggestions, 1)}
    if number not in suggestions:
        raise MichigoError(
            msg(
                "finding {name} has no suggestion {number}; it has {count}",
                name=finding.id,
                number=number,
                count=len(suggestions),
            )
        )
    return suggestions[number]
