import java.io.PrintStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.ja.JapaneseTokenizer;
import org.apache.lucene.analysis.ja.dict.UserDictionary;
import org.apache.lucene.analysis.ja.tokenattributes.ReadingAttribute;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Usage: USER_DICTIONARY SYNONYMS TEXTS. For each line of TEXTS, prints its tokens, their readings and its synonyms. */
public class LuceneConsumer {
    public static void main(String[] arguments) throws Exception {
        UserDictionary words;
        try (Reader reader = Files.newBufferedReader(Path.of(arguments[0]))) {
            words = UserDictionary.open(reader);
        }
        Analyzer japanese = new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                return new TokenStreamComponents(new JapaneseTokenizer(words, true, JapaneseTokenizer.Mode.NORMAL));
            }
        };
        // A search engine analyses each rule with the field's tokenizer, and refuses the file if a word vanishes.
        parse(arguments[1], japanese);
        Analyzer whole = new KeywordAnalyzer();
        SynonymMap synonyms = parse(arguments[1], whole);
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (String text : Files.readAllLines(Path.of(arguments[2]))) {
            out.println(values(japanese.tokenStream("", text), false));
            out.println(values(japanese.tokenStream("", text), true));
            out.println(values(new SynonymGraphFilter(whole.tokenStream("", text), synonyms, false), false));
        }
    }

    static SynonymMap parse(String file, Analyzer analyzer) throws Exception {
        SolrSynonymParser parser = new SolrSynonymParser(true, true, analyzer);
        try (Reader reader = Files.newBufferedReader(Path.of(file))) {
            parser.parse(reader);
        }
        return parser.build();
    }

    static String values(TokenStream stream, boolean readings) throws Exception {
        List<String> found = new ArrayList<>();
        try (stream) {
            CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                found.add(readings ? stream.getAttribute(ReadingAttribute.class).getReading() : term.toString());
            }
            stream.end();
        }
        return String.join("\t", found);
    }
}
