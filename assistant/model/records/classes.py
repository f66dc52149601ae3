"""The top of the class hierarchy."""

from assistant.locale.message import Message, msg, verbatim

CLASSES: dict[str, Message] = {
    "person": msg("person"),
    "organization": msg("organization"),
    "place": msg("place"),
    # Includes named products, works, laws and systems.
    "artifact": msg("artifact"),
    # Includes the parts of living things.
    "organism": msg("organism"),
    "substance": msg("substance"),
    "activity": msg("activity"),
    "phenomenon": msg("phenomenon"),
    "attribute": msg("attribute"),
    "concept": msg("concept"),
    "quantity": msg("quantity"),
    "time": msg("time"),
}


def class_label(word_class: str) -> Message:
    return CLASSES.get(word_class) or verbatim(word_class)
