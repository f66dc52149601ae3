"""A dictionary file of any format to entries."""

from assistant.documents.faults import check_size
from assistant.documents.opening import open_input
from assistant.exchange.formats import FORMATS, TERM_LIST, handler
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.recognition import recognise
from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError


def read_dictionary(path: str, format_name: str | None = None, encoding: str | None = None) -> LoadedDictionary:
    """Bad rows are collected. MichigoError is for a file that cannot be read at all."""
    names = [*FORMATS, TERM_LIST]
    if format_name not in (None, *names):
        raise MichigoError(
            msg("{format_name} is not a format; choose from {names}", format_name=format_name, names=listed(names)),
        )
    with open_input(path, encoding) as file:
        check_size(file.name, file.size)
        loaded = LoadedDictionary(file.name, format_name or recognise(file))
        module = "tables.term_list" if loaded.format == TERM_LIST else FORMATS[loaded.format].module
        handler(module).read(file, loaded)
    loaded.bad.sort(key=lambda remark: remark.line or 0)
    return loaded
