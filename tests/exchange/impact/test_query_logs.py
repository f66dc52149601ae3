import json

import pytest

from assistant.exchange.impact.query_logs import read_queries
from assistant.model.errors import MichigoError

REQUEST = {
    "query": {
        "bool": {
            "should": [{"match": {"title": {"query": "書誌 同定"}}}, {"match_phrase": {"body": "書誌 同定"}}],
            "must_not": [{"match": {"title": "除外語"}}],
            "filter": [{"term": {"type": "book"}}],
        }
    }
}
SOURCE = json.dumps(REQUEST)
SOLR = "2025-01-02 03:04:05.678 INFO  (qtp-1) [c:books] o.a.s.c.S.Request path=/select params={{{}}} hits=0 QTime=1\n"


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("q.txt", "書誌\n\n書誌\n1,2-ジクロロ体\n3 次元\n", {"書誌": 2, "1,2-ジクロロ体": 1, "3 次元": 1}),
        ("q.txt", "     12 書誌\n目録\t3\n", {"書誌": 12, "目録": 3}),
        ("q.csv", '日付,検索語,回数\n1/2,書誌,"1,200"\n1/3,目録\n', {"書誌": 1200, "目録": 1}),
        ("q.csv", "月報\n\nquery,count\n書誌,3.0\n", {"書誌": 3}),
        ("q.csv", "書誌,4\n目録,2\n", {"書誌": 4, "目録": 2}),
        ("q", "time\tquery\n1\t書誌\n", {"書誌": 1}),
        (
            "solr.log",
            "".join(
                map(
                    SOLR.format,
                    [
                        "q=%E6%9B%B8%E8%AA%8C&wt=json",
                        "q=*:*",
                        "q=書誌&isShard=true",
                        'q=title:"目録"^2+OR+典拠+-除外&fq=a',
                    ],
                )
            ),
            {"書誌": 1, "目録": 1, "典拠": 1},
        ),
        ("access.log", '::1 - - [02/Jan/2025] "GET /solr/a/select?q=%E6%9B%B8%E8%AA%8C HTTP/1.1" 200\n', {"書誌": 1}),
        (
            "slow.log",
            f"[2025-01-02T03:04:05,678][WARN ][i.s.s.query] took[1ms], source[{SOURCE}], id[]\n",
            {"書誌 同定": 1},
        ),
        ("slow.json", json.dumps({"elasticsearch.slowlog.source": SOURCE}) + "\n{broken\n", {"書誌 同定": 1}),
        ("slow.json", json.dumps({"source": SOURCE.replace('"', '\\"')}), {"書誌 同定": 1}),
        (
            "q.jsonl",
            '{"query": "書誌"}\n{"query": {"query_string": {"query": "a:目録 AND 規則"}}}',
            {"書誌": 1, "目録 規則": 1},
        ),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_queries_are_counted(write, name, content, expected, encoding):
    assert read_queries([str(write(content, name, encoding))]) == expected


@pytest.mark.parametrize(
    ("name", "content"), [("q.txt", "\n"), ("q.csv", "a,b\nc,d\n"), ("s.log", SOLR.format("wt=x"))]
)
def test_a_file_without_queries_is_refused(write, name, content):
    with pytest.raises(MichigoError, match=f"{name}: no "):
        read_queries([str(write(content, name))])
