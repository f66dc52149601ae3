import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from assistant.extraction.code_arrays import Numbering, as_text, code_points, fingerprints, lengths
from assistant.model.digest import digest, digests

WORDS = st.lists(st.text("\0あいa𠮷\ud800", min_size=1, max_size=4), max_size=20)


@given(st.lists(WORDS, max_size=4))
def test_words_are_numbered_as_a_dict_would_number_them(batches):
    numbering, known = Numbering(), {}
    for words in batches:
        ends = lengths(words).cumsum()
        numbers, new = numbering.of(fingerprints(code_points("".join(words)), ends - lengths(words), ends))
        assert [words[at] for at in new] == [word for word in dict.fromkeys(words) if word not in known]
        assert numbers.tolist() == [known.setdefault(word, len(known)) for word in words]
        assert len(numbering) == len(known)


def test_codes_in_the_range_of_surrogates_stay_apart():
    codes = np.array([0, 0xD83D, 0xDE00, 0x10FFFF])
    assert code_points(as_text(codes)).tolist() == codes.tolist()


@given(WORDS)
def test_many_digests_are_those_of_each(words):
    assert digests(words) == list(map(digest, words))
