"""Choosing among findings: by their ids on the command line, or one after another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
        chosen: dict[str, str | None] = {}
        if self.accept_all:
            chosen |= {finding.id: finding.suggestions[0] for finding in findings if finding.status == "open"}
        chosen |= {name: _suggestion(by_id[name], number or "1") for name, number in numbered}
        chosen |= dict.fromkeys(self.dismiss)
        return [(by_id[name], replacement) for name, replacement in chosen.items()]


def with_decision(findings: Sequence[Finding], decided: Finding) -> list[Finding]:
    """The same typo among the same characters is one decision, wherever else it stands."""
    return [
        replace(other, status=decided.status, chosen=decided.chosen)
        if other.found == decided.found and other.id == decided.id
        else other
        for other in findings
    ]


def next_open(findings: Sequence[Finding], start: int) -> int | None:
    """The index of the first undecided finding from `start` on."""
    return next((at for at in range(start, len(findings)) if findings[at].status == "open"), None)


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
