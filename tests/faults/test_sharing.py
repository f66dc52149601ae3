REVIEWING = """
import sys
from dataclasses import replace
from assistant.workspace.services import Services
user, word_class, start = sys.argv[1:]
services = Services(user=user)
review = services.review.start(services.review.find_session(1), include_tail=True)
shared, *others = review.terms[:41]
proposal = replace(review.proposal(shared), word_class=word_class, category=None)
print(shared.term, flush=True)
sys.stdin.readline()
review.define(shared, proposal)
for term in others[int(start) :: 2]:
    review.accept(term)
    print(term.term)
"""


def test_two_people_review_while_a_third_process_scans(spawn, michigo, catalogue):
    michigo("scan", catalogue(60))
    people = [
        spawn("-c", REVIEWING, *person, stdin=-1) for person in (("aoki", "activity", 0), ("baba", "artifact", 1))
    ]
    (shared,) = {person.stdout.readline().strip() for person in people}
    scanner = spawn("-m", "assistant", "scan", catalogue(1500, "more.jsonl"), "--json", "--limit", 5)
    for person in people:
        print(file=person.stdin, flush=True)
    outputs = [child.communicate() for child in (*people, scanner)]
    assert [child.returncode for child in (*people, scanner)] == [0, 0, 0], outputs

    answered = {term for out, _ in outputs[:2] for term in out.split()}
    assert len(answered) == 40
    assert {row["term"] for row in michigo("dict", "list", "--json").rows} == {shared, *answered}
    (held,) = michigo("dict", "list", "--conflicts", "--json").rows
    assert (held["term"], {held["class"], held["rival"]["class"]}) == (shared, {"activity", "artifact"})
