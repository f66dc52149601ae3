"""What a workspace has worked out holds only for one version of the analysis."""

from assistant.morphology.tagging import analyser_version

# Raise it whenever extraction, scoring, spelling keys or their tables change: workspaces then analyse their text again.
_ANALYSIS = 6


def analysis_version() -> str:
    return f"{_ANALYSIS} {analyser_version()}"
