"""All that the two fronts may do with a workspace. Each service is imported when first used, so start-up is quick."""

import os
from functools import cached_property
from typing import TYPE_CHECKING

from assistant.storage.location import user_name, workspace_folder
from assistant.workspace.stores import Stores

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import AmbiguityService
    from assistant.workspace.committee import CommitteeService
    from assistant.workspace.dialogue import DialogueService
    from assistant.workspace.drafting import DraftingService
    from assistant.workspace.engines import EngineService
    from assistant.workspace.exchange import ExchangeService
    from assistant.workspace.explaining import ExplainService
    from assistant.workspace.history import HistoryService
    from assistant.workspace.parsing import ParseService
    from assistant.workspace.proofreading import ProofreadingService
    from assistant.workspace.records import RecordService
    from assistant.workspace.references import ReferenceService
    from assistant.workspace.review import ReviewService
    from assistant.workspace.scanning import ScanService


class Services:
    """One open workspace."""

    def __init__(self, folder: str | os.PathLike[str] | None = None, user: str | None = None) -> None:
        self.folder = workspace_folder(folder)
        self.user = user or user_name()
        self._stores = Stores(self.folder, self.user)
        self.settings = self._stores.settings

    def close(self) -> None:
        self._stores.close()

    @cached_property
    def scanning(self) -> "ScanService":
        from assistant.workspace.scanning import ScanService

        return ScanService(self._stores)

    @cached_property
    def explaining(self) -> "ExplainService":
        with self._stores.dictionary.loading_lexicon():
            from assistant.workspace.explaining import ExplainService

        return ExplainService(self._stores)

    @cached_property
    def review(self) -> "ReviewService":
        from assistant.workspace.review import ReviewService

        return ReviewService(self._stores)

    @cached_property
    def records(self) -> "RecordService":
        from assistant.workspace.records import RecordService

        return RecordService(self._stores)

    @cached_property
    def history(self) -> "HistoryService":
        from assistant.workspace.history import HistoryService

        return HistoryService(self._stores)

    @cached_property
    def parsing(self) -> "ParseService":
        from assistant.workspace.parsing import ParseService

        return ParseService(self._stores)

    @cached_property
    def ambiguities(self) -> "AmbiguityService":
        from assistant.workspace.ambiguities import AmbiguityService

        return AmbiguityService(self._stores)

    @cached_property
    def dialogue(self) -> "DialogueService":
        from assistant.workspace.dialogue import DialogueService

        return DialogueService(self._stores)

    @cached_property
    def proofreading(self) -> "ProofreadingService":
        from assistant.workspace.proofreading import ProofreadingService

        return ProofreadingService(self._stores)

    @cached_property
    def committee(self) -> "CommitteeService":
        from assistant.workspace.committee import CommitteeService

        return CommitteeService(self._stores)

    @cached_property
    def drafting(self) -> "DraftingService":
        from assistant.workspace.drafting import DraftingService

        return DraftingService(self._stores)

    @cached_property
    def engines(self) -> "EngineService":
        from assistant.workspace.engines import EngineService

        return EngineService(self._stores)

    @cached_property
    def exchange(self) -> "ExchangeService":
        from assistant.workspace.exchange import ExchangeService

        return ExchangeService(self._stores)

    @cached_property
    def references(self) -> "ReferenceService":
        from assistant.workspace.references import ReferenceService

        return ReferenceService(self._stores)
