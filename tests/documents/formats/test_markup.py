def test_markdown_without_markup_and_code(read):
    reading = read(
        "a.md",
        "---\ntitle: 目録の手引\nlayout: 頁\n---\n# 書誌同定\n\n**機関**リポ\nジトリは[典拠](https://example.org/道)を`道具`で使う。\n\n"
        "```\n読まない\n```\n\n- 排架\n- 除籍\n\n| 用語 | 意味 |\n| - | - |\n| 複本 | 同じ本 |\n",
    )
    assert reading.marked("title") == ["目録の手引", "書誌同定"]
    assert reading.lines[2:] == ["機関リポジトリは典拠を…で使う。", "排架", "除籍", "用語", "意味", "複本", "同じ本"]


def test_html_without_navigation_and_with_ruby(read):
    reading = read(
        "a.html",
        """<html><head><title>目録の手引</title><meta name="keywords" content="典拠管理,件名標目"><script>道具</script></head>
        <body><header>市立図書館</header><nav>ホーム</nav><div class="breadcrumb">上へ</div><aside>目次</aside>
        <h1>目録の手引</h1><p><ruby>排架<rp>(</rp><rt>はいか</rt><rp>)</rp></ruby>作業と機関<b>リポ</b>
        ジトリ&amp;目録。<br>次の行。</p><pre>読まない</pre><table><tr><td>除籍<td>複本</table>
        <footer>無断転載を禁じます。</footer></body></html>""",
    )
    assert reading.lines == [
        "目録の手引",
        "排架作業と機関リポジトリ&目録。",
        "次の行。",
        "除籍",
        "複本",
        "典拠管理",
        "件名標目",
    ]
    assert reading.readings == {"排架": "ハイカ"}
    assert reading.marked("keyword") == ["典拠管理", "件名標目"]


def test_a_sidebar_is_read_if_it_is_prose(read):
    page = (
        '<body><div class="sidebar"><a href="a">新着。</a></div><div class="sidebar"><div>複本は同じ本だ。</div></div>'
    )
    assert read("a.html", page).lines == ["複本は同じ本だ。"]


def test_a_page_in_the_man_macros(read):
    reading = read(
        "shelve.1",
        r""".\" 読まない注釈
.de XX
読まない定義
..
.if n \{\
読まない条件
.\}
.TH SHELVE 1
.SH 名前
shelve \- 本を\fB排架\fPする \" 読まない
.SH "使い方"
機関リポ
ジトリの
.B 典拠
レコードを
.BR sort (1)
で並べる。
.TP
.B \-\-all
すべて並べる
.IP \(bu 4
除籍
.TS
box;
l l.
複本	T{
同じ
本
T}
装備	ラベル
.TE
""",
    )
    assert reading.marked("title") == ["名前", "使い方"]
    assert reading.lines == [
        *("名前", "shelve - 本を排架する", "使い方", "機関リポジトリの典拠レコードをsort(1)で並べる。"),
        *("--all", "すべて並べる", "除籍", "複本", "同じ本", "装備", "ラベル"),
    ]


def test_a_page_in_the_mdoc_macros(read):
    page = ".Dd 2020\n.Sh 解説\n.Nm shelve\nは\n.Op Ar 書架\nに並べる。\n.Bl -tag\n.It Ar 棚\n棚の番号\n.El\n"
    assert read("shelve.1", page).lines == ["解説", "shelveは書架に並べる。", "棚", "棚の番号"]
