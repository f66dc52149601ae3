"""The top of the class hierarchy."""

from assistant.model.message import Message

CLASSES: dict[str, Message] = {
    "person": Message("person", "人"),
    "organization": Message("organization", "組織"),
    "place": Message("place", "場所"),
    # Includes named products, works, laws and systems.
    "artifact": Message("artifact", "人工物"),
    # Includes the parts of living things.
    "organism": Message("organism", "生物"),
    "substance": Message("substance", "物質"),
    "activity": Message("activity", "活動"),
    "phenomenon": Message("phenomenon", "現象"),
    "attribute": Message("attribute", "性質"),
    "concept": Message("concept", "概念"),
    "quantity": Message("quantity", "数量"),
    "time": Message("time", "時間"),
}


def class_label(word_class: str) -> Message:
    return CLASSES.get(word_class) or Message(word_class, word_class)
