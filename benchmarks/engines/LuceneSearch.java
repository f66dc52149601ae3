import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * The analysers of the guide, built by the factories that Solr uses. The argument is a folder with userdict_ja.txt and
 * synonyms.txt. Each line of input is a command, a tab and a text. "add" indexes it, "tokens" prints its tokens, and
 * "phrase", "all" and "any" print the numbers of the documents found, best first. With a "+" after them, the words as
 * they were typed rank above their synonyms, as in the guide's queries.
 */
public class LuceneSearch {
    public static void main(String[] arguments) throws Exception {
        Map<String, String> tokenizer =
                Map.of("mode", "search", "discardCompoundToken", "true", "userDictionary", "userdict_ja.txt");
        Map<String, String> synonyms = new HashMap<>(Map.of("synonyms", "synonyms.txt", "ignoreCase", "true"));
        synonyms.put("tokenizerFactory", "org.apache.lucene.analysis.ja.JapaneseTokenizerFactory");
        tokenizer.forEach((name, value) -> synonyms.put("tokenizerFactory." + name, value));
        Analyzer indexing = folding(arguments[0], tokenizer).build();
        QueryBuilder queries =
                new QueryBuilder(folding(arguments[0], tokenizer).addTokenFilter("synonymGraph", synonyms).build());
        // Without merges, documents keep the numbers of their order.
        IndexWriterConfig config = new IndexWriterConfig(indexing).setMergePolicy(NoMergePolicy.INSTANCE);
        IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config);
        IndexSearcher searcher = null;
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; ) {
            String command = line.substring(0, line.indexOf('\t'));
            String text = line.substring(command.length() + 1).replace('\0', '\n');
            if (command.equals("add")) {
                Document document = new Document();
                document.add(new TextField("text", text, Field.Store.NO));
                writer.addDocument(document);
            } else if (command.equals("tokens")) {
                out.println(tokens(indexing, text));
            } else {
                searcher = searcher == null ? new IndexSearcher(DirectoryReader.open(writer)) : searcher;
                Query query = query(queries, command, text);
                if (query != null && command.endsWith("+")) {
                    query = new BooleanQuery.Builder().add(new BoostQuery(query, 0.01f), Occur.SHOULD)
                            .add(query(new QueryBuilder(indexing), command, text), Occur.SHOULD).build();
                }
                out.println(hits(searcher, query));
            }
        }
        out.flush();
    }

    static Query query(QueryBuilder builder, String command, String text) {
        return command.startsWith("phrase")
                ? builder.createPhraseQuery("text", text)
                : builder.createBooleanQuery("text", text, command.startsWith("all") ? Occur.MUST : Occur.SHOULD);
    }

    static CustomAnalyzer.Builder folding(String folder, Map<String, String> tokenizer) throws Exception {
        return CustomAnalyzer.builder(Path.of(folder)).withTokenizer("japanese", new HashMap<>(tokenizer))
                .addTokenFilter("cjkWidth").addTokenFilter("lowercase");
    }

    static String tokens(Analyzer analyzer, String text) throws Exception {
        List<String> found = new ArrayList<>();
        try (TokenStream stream = analyzer.tokenStream("text", text)) {
            CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                found.add(term.toString());
            }
            stream.end();
        }
        return String.join("\t", found);
    }

    static String hits(IndexSearcher searcher, Query query) throws Exception {
        List<String> found = new ArrayList<>();
        if (query != null) {
            for (ScoreDoc hit : searcher.search(query, searcher.getIndexReader().maxDoc() + 1).scoreDocs) {
                found.add(Integer.toString(hit.doc));
            }
        }
        return String.join("\t", found);
    }
}
