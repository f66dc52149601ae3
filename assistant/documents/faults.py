"""What can be wrong with a file, and the limits past which it is refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.progress import Cancelled

MEGABYTE = 1 << 20
LARGEST_WHOLE_FILE = 256 * MEGABYTE
LONGEST_RECORD = 64 * MEGABYTE
# Text shrinks about 4 times and repetitive XML about 50. Small files may expand as they like.
GREATEST_EXPANSION = 200
FREE_EXPANSION = 64 * MEGABYTE
OLD_OFFICE_FILE = msg("an old or password-protected Office file; save it as .docx, .xlsx or .pptx without a password")


def about(name: str, cause: Message, line: int | None = None) -> Message:
    if line is None:
        return msg("{name}: {cause}", name=name, cause=cause)
    return msg("{name}, line {line}: {cause}", name=name, line=line, cause=cause)


class FileFault(MichigoError):
    """An error at a place in a file. The place and the cause stay apart, for reports that group by cause."""

    def __init__(self, name: str, cause: Message, line: int | None = None) -> None:
        super().__init__(about(name, cause, line))
        self.cause, self.line = cause, line


def fault(name: str, cause: Message, line: int | None = None) -> MichigoError:
    return FileFault(name, cause, line)


def check_size(name: str, size: int, largest: int | None = None) -> None:
    """Refuses a file that is too large to read whole. A format may have a lower limit of its own."""
    largest = largest or LARGEST_WHOLE_FILE
    if size > largest:
        limit = largest // MEGABYTE
        raise fault(
            name,
            msg("over the limit of {limit} MB for this format; split it, or use JSON Lines", limit=limit),
        )


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    if unpacked > max(FREE_EXPANSION, packed * GREATEST_EXPANSION):
        raise fault(
            name,
            msg("expands past the limit of {limit} times its size", limit=GREATEST_EXPANSION),
        )


def cause_of(error: Exception) -> str:
    return " ".join(str(error).split())[:120] or type(error).__name__


@contextmanager
def blaming(name: str, kind: str) -> Iterator[None]:
    """Parsers of binary formats raise all sorts of exceptions on a damaged file."""
    try:
        yield
    except (MichigoError, Cancelled):
        raise
    except Exception as error:
        cause = cause_of(error)
        raise fault(name, msg("damaged {kind} file ({cause})", kind=kind, cause=cause)) from error
