"""What can be wrong with a file, and the limits past which it is refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from assistant.model.errors import MichigoError
from assistant.model.message import Message
from assistant.model.progress import Cancelled

MEGABYTE = 1 << 20
LARGEST_WHOLE_FILE = 256 * MEGABYTE
LONGEST_RECORD = 64 * MEGABYTE
# Text shrinks about 4 times and repetitive XML about 50. Small files may expand as they like.
GREATEST_EXPANSION = 200
FREE_EXPANSION = 64 * MEGABYTE


def about(name: str, en: str, ja: str, line: int | None = None) -> Message:
    if line is None:
        return Message(f"{name}: {en}", f"{name}: {ja}")
    return Message(f"{name}, line {line}: {en}", f"{name} {line}行目: {ja}")


def fault(name: str, en: str, ja: str, line: int | None = None) -> MichigoError:
    message = about(name, en, ja, line)
    return MichigoError(message.en, message.ja)


def check_size(name: str, size: int) -> None:
    if size > LARGEST_WHOLE_FILE:
        limit = LARGEST_WHOLE_FILE // MEGABYTE
        raise fault(
            name,
            f"over the limit of {limit} MB for this format; split it, or use JSON Lines",
            f"この形式の上限 {limit} MB を超えています。分割するか JSON Lines にしてください",
        )


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    if unpacked > max(FREE_EXPANSION, packed * GREATEST_EXPANSION):
        raise fault(
            name,
            f"expands past the limit of {GREATEST_EXPANSION} times its size",
            f"展開後の大きさが上限（元の {GREATEST_EXPANSION} 倍）を超えます",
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
        raise fault(name, f"damaged {kind} file ({cause})", f"{kind} ファイルが壊れています（{cause}）") from error
