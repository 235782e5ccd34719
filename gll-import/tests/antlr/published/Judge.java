import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.Tool;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;
import org.antlr.v4.tool.Rule;
import org.antlr.v4.tool.ast.*;

/**
 * Runs ANTLR's interpreter on the examples of each grammar in a checkout of grammars-v4.
 *
 * <p>`Judge GRAMMARS ANSWERS` writes one file for each grammar that has none yet. Its lines have tabs between their
 * fields: `left-out REASON`, `file PATH`, `start RULE`, `refused PATH` and `read PATH TREE`. A tree is
 * `(rule child child)`, where a token is its range of bytes in UTF-8, as `4..7`.
 */
public class Judge {
    static class LeftOut extends Exception {
        LeftOut(String reason) { super(reason); }
    }

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]), answers = Files.createDirectories(Path.of(arguments[1]));
        for (Path description : filesUnder(root)) {
            if (!description.endsWith("desc.xml")) continue;
            Path folder = description.getParent();
            Path answer = answers.resolve(root.relativize(folder).toString().replace('/', '+') + ".tsv");
            if (Files.exists(answer)) continue;
            System.err.println("judging " + root.relativize(folder));
            try {
                Files.write(answer, judge(root, folder));
            } catch (LeftOut reason) {
                Files.write(answer, List.of("left-out\t" + reason.getMessage()));
            }
        }
    }

    static List<String> judge(Path root, Path folder) throws IOException, LeftOut {
        Path pom = folder.resolve("pom.xml");
        String settings = (text(folder.resolve("desc.xml")) + (Files.exists(pom) ? text(pom) : ""))
            .replaceAll("(?s)<!--.*?-->", "");
        Tool tool = new Tool(new String[] {"-lib", folder.toString()});
        Map<Path, GrammarRootAST> files = new TreeMap<>();
        for (Path file : filesUnder(folder)) {
            if (!file.getParent().equals(folder) || !file.toString().endsWith(".g4")) continue;
            files.put(file, tool.parseGrammar(file.toString()));
            requirePlain(files.get(file));
        }
        List<Path> examples = examples(folder, settings);
        if (examples.isEmpty()) throw new LeftOut("no examples");

        Optional<String> start = setting(settings, "entry-point", "entryPoint");
        Path parserFile = parserFile(files, setting(settings, "grammar-name", "grammarName").orElse(""));
        List<String> lines = new ArrayList<>(List.of("file\t" + root.relativize(parserFile)));
        Grammar parser = tool.createGrammar(files.get(parserFile));
        parser.fileName = parserFile.toString();
        LexerGrammar lexer = null;
        if (parser.isParser()) {
            Path lexerFile = folder.resolve(parser.getOptionString("tokenVocab") + ".g4");
            if (!files.containsKey(lexerFile)) throw new LeftOut("no lexer");
            lines.add("file\t" + root.relativize(lexerFile));
            lexer = (LexerGrammar) tool.loadGrammar(lexerFile.toString());
            parser.importVocab(lexer);
            // Or else ANTLR looks for a generated file of token numbers.
            parser.ast.getOptions().remove("tokenVocab");
        }
        tool.process(parser, false);
        if (lexer == null) lexer = parser.implicitLexer;
        if (tool.getNumErrors() > 0 || lexer == null) throw new LeftOut("ANTLR refuses it");

        Rule rule = start.map(parser::getRule).orElseGet(() -> firstRuleWithEof(parser));
        lines.add("start\t" + rule.name);
        LexerInterpreter scanner = lexer.createLexerInterpreter(CharStreams.fromString(""));
        ParserInterpreter interpreter = parser.createParserInterpreter(new CommonTokenStream(scanner));
        for (Path example : examples) {
            Optional<String> tree = read(scanner, interpreter, rule, text(example));
            lines.add((tree.isPresent() ? "read\t" : "refused\t") + root.relativize(example) + "\t" + tree.orElse(""));
        }
        return lines;
    }

    static void requirePlain(GrammarRootAST grammar) throws LeftOut {
        if (grammar == null || grammar.hasErrors) throw new LeftOut("ANTLR refuses it");
        if (!grammar.getNodesWithType(ANTLRParser.MODE).isEmpty()) throw new LeftOut("modes");
        for (int type : new int[] {ANTLRParser.ACTION, ANTLRParser.SEMPRED}) {
            if (!grammar.getNodesWithType(type).isEmpty()) throw new LeftOut("code");
        }
        if (grammar.getOptionString("superClass") != null) throw new LeftOut("code");
    }

    /** The grammar with parser rules that has this name, or else the first that no other imports. */
    static Path parserFile(Map<Path, GrammarRootAST> files, String name) throws LeftOut {
        Set<String> imported = new HashSet<>();
        for (GrammarRootAST grammar : files.values()) {
            for (GrammarAST imports : grammar.getNodesWithType(ANTLRParser.IMPORT)) {
                imports.getChildren().forEach(child -> imported.add(child.toString()));
            }
        }
        List<Path> roots = files.keySet().stream()
            .filter(file -> files.get(file).grammarType != ANTLRParser.LEXER)
            .filter(file -> !imported.contains(files.get(file).getGrammarName())).toList();
        return roots.stream().filter(file -> List.of(name, name + "Parser").contains(files.get(file).getGrammarName()))
            .findFirst().or(() -> roots.stream().findFirst()).orElseThrow(() -> new LeftOut("no parser"));
    }

    static Rule firstRuleWithEof(Grammar parser) {
        return parser.rules.values().stream()
            .filter(rule -> rule.ast.getNodesWithType(ANTLRParser.TOKEN_REF).toString().matches(".*\\bEOF\\b.*"))
            .findFirst().orElse(parser.getRule(0));
    }

    /** Those in `examples`, and any others that the settings name. */
    static List<Path> examples(Path folder, String settings) throws IOException {
        String inputs = setting(settings, "inputs", "exampleFiles").orElse("examples").replaceAll("/$", "");
        String glob = inputs.contains("*") ? inputs.replace("**/", "**") : inputs + "/**";
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
        return filesUnder(folder).stream()
            .filter(file -> file.startsWith(folder.resolve("examples")) || matcher.matches(folder.relativize(file)))
            .filter(file -> !file.toString().matches(".*\\.(tree|errors)")).toList();
    }

    /** The tree, if ANTLR reads the whole text with no error. */
    static Optional<String> read(LexerInterpreter lexer, ParserInterpreter parser, Rule start, String text) {
        BaseErrorListener giveUp = new BaseErrorListener() {
            @Override
            public void syntaxError(Recognizer<?, ?> by, Object at, int line, int column, String message, RecognitionException cause) {
                throw new IllegalArgumentException(message);
            }
        };
        for (Recognizer<?, ?> recognizer : List.<Recognizer<?, ?>>of(lexer, parser)) {
            recognizer.removeErrorListeners();
            recognizer.addErrorListener(giveUp);
        }
        lexer.setInputStream(CharStreams.fromString(text));
        try {
            List<Token> all = new ArrayList<>(List.of(lexer.nextToken()));
            while (all.get(all.size() - 1).getType() != Token.EOF) {
                // A token that matches the empty text comes for ever.
                if (all.size() > text.length() + 1) return Optional.empty();
                all.add(lexer.nextToken());
            }
            CommonTokenStream tokens = new CommonTokenStream(new ListTokenSource(all));
            parser.setTokenStream(tokens);
            ParseTree tree = parser.parse(start.index);
            if (tokens.LA(1) != Token.EOF) return Optional.empty();
            int[] offsets = IntStream.concat(IntStream.of(0), text.codePoints().map(Judge::bytesOf)).toArray();
            Arrays.parallelPrefix(offsets, Integer::sum);
            StringBuilder out = new StringBuilder();
            write(tree, parser.getRuleNames(), offsets, out);
            return Optional.of(out.toString().strip());
        } catch (IllegalArgumentException refusal) {
            return Optional.empty();
        }
    }

    static void write(ParseTree tree, String[] rules, int[] offsets, StringBuilder out) {
        if (tree instanceof RuleContext node) {
            out.append(" (").append(rules[node.getRuleIndex()]);
            for (int index = 0; index < node.getChildCount(); index++) write(node.getChild(index), rules, offsets, out);
            out.append(')');
        } else if (tree.getPayload() instanceof Token token && token.getType() != Token.EOF) {
            out.append(' ').append(offsets[token.getStartIndex()]).append("..").append(offsets[token.getStopIndex() + 1]);
        }
    }

    static int bytesOf(int character) {
        return Character.toString(character).getBytes(StandardCharsets.UTF_8).length;
    }

    /** The value of the first of these XML elements that is there. */
    static Optional<String> setting(String settings, String... names) {
        return Stream.of(names).map(name -> Pattern.compile("<" + name + ">\\s*([^<]*[^<\\s])").matcher(settings))
            .filter(Matcher::find).map(found -> found.group(1)).findFirst();
    }

    /** UTF-8, or failing that, Latin-1. */
    static String text(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
