"""A dictionary file of any format to entries."""

from importlib import import_module

from assistant.exchange.formats import FORMATS, TERM_LIST
from assistant.exchange.reading import Harvest
from assistant.exchange.recognition import recognise
from assistant.model.errors import MichigoError
from assistant.sources.faults import check_size
from assistant.sources.opening import open_input


def read_dictionary(path: str, format_name: str | None = None, encoding: str | None = None) -> Harvest:
    """Bad rows are collected. MichigoError is for a file that cannot be read at all."""
    names = [*FORMATS, TERM_LIST]
    if format_name not in (None, *names):
        raise MichigoError(
            f"{format_name} is not a format; choose from {', '.join(names)}",
            f"{format_name} という形式はありません。{'、'.join(names)} から選んでください",
        )
    with open_input(path, encoding) as file:
        check_size(file.name, file.size)
        harvest = Harvest(file.name, format_name or recognise(file))
        module = "term_list" if harvest.format == TERM_LIST else FORMATS[harvest.format].module
        import_module(f"assistant.exchange.{module}").read(file, harvest)
    harvest.bad.sort(key=lambda remark: remark.line or 0)
    return harvest
