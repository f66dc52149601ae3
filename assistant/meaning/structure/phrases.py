"""A bracketed span of a compound."""

from dataclasses import dataclass

from assistant.meaning.structure.chart import Node
from assistant.meaning.structure.elements import SEPARATORS, Element
from assistant.meaning.structure.relations import Side, text_of
from assistant.model.tree import Tree
from assistant.morphology.words import is_system_word


@dataclass(frozen=True, slots=True)
class Constituent:
    elements: Side
    sides: "tuple[Constituent, Constituent] | None" = None

    @classmethod
    def of(cls, node: Node, elements: Side) -> "Constituent":
        sides = node.sides and (cls.of(node.sides[0], elements), cls.of(node.sides[1], elements))
        return cls(elements[node.start : node.end], sides)

    @property
    def text(self) -> str:
        return text_of(self.elements).strip(SEPARATORS) or text_of(self.elements)

    @property
    def last(self) -> Element:
        return self.elements[-1]

    @property
    def is_one_word(self) -> bool:
        """図書館 has two elements, but nobody takes it apart inside a longer term."""
        if not self.sides:
            return True
        return any(len(side.text) == 1 for side in self.sides) and is_system_word(self.text)

    @property
    def tree(self) -> Tree:
        if not self.sides:
            return self.last.tree
        left, right = (text_of(side.elements) if side.sides and side.is_one_word else side.tree for side in self.sides)
        return left, right

    @property
    def head(self) -> str:
        """The last word."""
        right = self.sides[1] if self.sides else self
        return right.text if right.is_one_word or len(right.last.text) == 1 else right.head

    def parts(self) -> list["Constituent"]:
        """Every constituent but the whole."""
        return [part for side in self.sides or () for part in (side, *side.parts())]
