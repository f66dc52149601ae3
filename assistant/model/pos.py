"""A part of speech in UniDic's tag set, which Sudachi uses."""

from typing import NamedTuple


class PosTag(NamedTuple):
    """Four levels, as in 名詞, 固有名詞, 人名, 姓, then the type and form of conjugation. A level that is absent is `*`."""

    major: str
    sub: str = "*"
    detail: str = "*"
    kind: str = "*"
    conjugation: str = "*"
    form: str = "*"

    @property
    def is_noun(self) -> bool:
        return self.major == "名詞"

    @property
    def is_suffix(self) -> bool:
        return self.major == "接尾辞"

    @property
    def is_verb(self) -> bool:
        return self.major == "動詞"

    @property
    def is_function_word(self) -> bool:
        return self.major in ("助詞", "助動詞")

    @property
    def is_prefix(self) -> bool:
        return self.major == "接頭辞"

    @property
    def is_adjective(self) -> bool:
        return self.major == "形容詞"

    @property
    def is_particle(self) -> bool:
        return self.major == "助詞"

    @property
    def is_adjectival_noun(self) -> bool:
        return self.major == "形状詞"

    @property
    def is_space(self) -> bool:
        return self.major == "空白"

    @property
    def is_punctuation(self) -> bool:
        return self.major == "補助記号"

    @property
    def is_adverb(self) -> bool:
        return self.major == "副詞"

    @property
    def is_auxiliary(self) -> bool:
        return self.major == "助動詞"

    @property
    def is_adnominal(self) -> bool:
        return self.major == "連体詞"

    @property
    def is_pronoun(self) -> bool:
        return self.major == "代名詞"

    @property
    def is_symbol(self) -> bool:
        return self.major == "記号"

    @property
    def is_numeral(self) -> bool:
        return self.sub == "数詞"

    @property
    def is_proper_noun(self) -> bool:
        return self.sub == "固有名詞"

    @property
    def is_common_noun(self) -> bool:
        return self.sub == "普通名詞"

    @property
    def can_be_auxiliary(self) -> bool:
        return self.sub == "非自立可能"

    @property
    def can_be_adverbial(self) -> bool:
        return self.detail == "副詞可能"

    @property
    def can_be_adjectival(self) -> bool:
        return self.detail == "形状詞可能"

    @property
    def is_verbal_noun(self) -> bool:
        """Whether する can follow."""
        return self.detail.startswith("サ変")

    @property
    def is_counter(self) -> bool:
        return "助数詞" in self.detail

    @property
    def is_affix(self) -> bool:
        return self.major in ("接頭辞", "接尾辞")

    @property
    def is_nominal(self) -> bool:
        """Whether it can be part of a compound noun."""
        return self.major in ("名詞", "形状詞", "接頭辞", "接尾辞")

    @property
    def is_person_name(self) -> bool:
        return self.detail == "人名"

    @property
    def is_given_name(self) -> bool:
        return self.kind == "名"

    @property
    def is_place_name(self) -> bool:
        return self.detail == "地名"

    @property
    def conjugates(self) -> bool:
        return self.conjugation != "*"


COMMON_NOUN = PosTag("名詞", "普通名詞", "一般")
