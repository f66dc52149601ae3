import pytest

from assistant.documents.loading import ReadOptions, read_documents
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.proofreading.copies.corrected_files import corrected_files
from assistant.proofreading.corrections import Corrections, corrected_text
from assistant.vocabulary.undo import undo


@pytest.fixture
def corrections(stores):
    return Corrections(stores.dictionary, stores.collection)


def test_answers_are_logged_and_can_be_undone(stores, corrections):
    first, second = corrections.check_text("図書をを借りる。太郎紙を貼った。")
    corrections.dismiss(first)
    corrections.accept(second, "も")
    assert (
        corrected_text("図書をを借りる。太郎紙を貼った。", corrections.refreshed([first, second]))
        == "図書をを借りる。太郎も紙を貼った。"
    )
    assert [undo(stores.dictionary).answer.action for _ in range(2)] == ["correct", "dismiss"]
    assert corrections.refreshed([first, second]) == [first, second]


def test_a_dismissal_leaves_other_places_open(corrections):
    corrections.dismiss(corrections.check_text("図書をを借りる。")[0])
    assert [f.sentence.text for f in corrections.check_text("図書をを借りる。雑誌をを借りる。")] == ["雑誌をを借りる。"]


def test_a_word_wrapped_over_two_lines_is_corrected_in_place(corrections, tmp_path):
    line = "当館では利用者の皆様から寄せられた意見をもとに資料の収集方針を毎年見直しており今年は"
    text = f"{line}昨年よりも\n{line}新たに人口\n知能の研究書を増やしました。\n".replace(
        "新たに人口\n", "新たにも人\n口"
    )
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    documents = list(read_documents([str(tmp_path / "a.txt")]))
    (finding,) = corrections.check(documents)
    assert (text[slice(*finding.span)], finding.line) == ("人\n口", 2)
    (file,) = corrected_files(documents, [corrections.accept(finding)], ReadOptions())
    assert file.after.decode() == text.replace("口", "工")


def test_a_file_changed_since_it_was_read_is_not_corrected_blindly(corrections, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("図書をを借りる。", encoding="utf-8")
    documents = list(read_documents([str(path)]))
    accepted = corrections.accept(corrections.check(documents)[0])
    path.write_text("雑誌を読む。", encoding="utf-8")
    (file,) = corrected_files(documents, [accepted], ReadOptions())
    assert (file.after.decode(), file.applied, file.unplaced) == ("雑誌を読む。", 0, (accepted,))


def test_a_replacement_that_the_encoding_lacks_is_an_error(corrections, tmp_path):
    (tmp_path / "a.txt").write_bytes("図書館で図書をを借りる。".encode("cp932"))
    documents = list(read_documents([str(tmp_path / "a.txt")]))
    with pytest.raises(MichigoError, match="cp932 has no 𠮷"):
        corrected_files(documents, [corrections.accept(corrections.check(documents)[0], "𠮷")], ReadOptions())


def test_text_without_a_file_is_copied_as_text(corrections):
    documents = [Document("-", "図書をを借りる。", "-")]
    (file,) = corrected_files(documents, [corrections.accept(corrections.check(documents)[0])], ReadOptions())
    assert (file.name, file.after.decode()) == ("stdin.txt", "図書を借りる。")


def test_words_whose_bounds_a_person_has_given_are_left_alone(services, corrections):
    text = "結果をデータベスに保存します。"
    assert corrections.check_text(text)
    services.parsing.segmenter.divide(text, ["デー", "タベス"])
    assert corrections.check_text(text) == []
