import java.io.*;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

/**
 * Times ANTLR's interpreter. Each line of standard input is answered with the CPU seconds that it took on this thread.
 *
 * <p>`TEXTS START PARSER [LEXER]`, with tabs between, loads a grammar and a file of texts that each end in a NUL. An
 * empty line lexes those texts and parses them to trees, with the automata that earlier parses have cached.
 */
public class Racer {
    final LexerInterpreter lexer;
    final ParserInterpreter parser;
    final int start;
    final List<CodePointCharStream> texts;

    public static void main(String[] arguments) throws IOException {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Racer racer = null;
        for (String line; (line = requests.readLine()) != null;) {
            long before = clock.getCurrentThreadCpuTime();
            if (line.isEmpty()) racer.parseAll();
            else racer = new Racer(line.split("\t"));
            System.out.println((clock.getCurrentThreadCpuTime() - before) / 1e9);
        }
    }

    Racer(String[] fields) throws IOException {
        Tool tool = new Tool(new String[] {"-lib", Path.of(fields[2]).getParent().toString()});
        // The grammars' warnings are no news here, and an error would have kept the grammar out.
        tool.addListener(new org.antlr.v4.tool.DefaultToolListener(tool) {
            @Override
            public void warning(org.antlr.v4.tool.ANTLRMessage message) {}
        });
        Grammar grammar = tool.createGrammar(tool.parseGrammar(fields[2]));
        grammar.fileName = fields[2];
        Optional<LexerGrammar> separate = Arrays.stream(fields).skip(3).findFirst().map(file -> (LexerGrammar) tool.loadGrammar(file));
        separate.ifPresent(tokens -> {
            grammar.importVocab(tokens);
            grammar.ast.getOptions().remove("tokenVocab");
        });
        tool.process(grammar, false);

        lexer = separate.orElse(grammar.implicitLexer).createLexerInterpreter(CharStreams.fromString(""));
        parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
        start = grammar.getRule(fields[1]).index;
        texts = Arrays.stream(Files.readString(Path.of(fields[0])).split("\0")).map(CharStreams::fromString).toList();
    }

    void parseAll() {
        for (CharStream text : texts) {
            text.seek(0);
            lexer.setInputStream(text);
            CommonTokenStream tokens = new CommonTokenStream(lexer);
            parser.setTokenStream(tokens);
            parser.parse(start);
            if (parser.getNumberOfSyntaxErrors() > 0 || tokens.LA(1) != Token.EOF) {
                throw new IllegalStateException(parser.getGrammarFileName() + " does not read one of its texts");
            }
        }
    }
}
