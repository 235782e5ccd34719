// Runs javac's parser, and nothing after it, on the files named by the lines of standard input.
// Prints `file` for each, then `refused`, or one line `KIND START END` for each node of some kinds.
// Offsets count the bytes of UTF-8.

import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

public class Javac {
    static final PrintWriter out = new PrintWriter(System.out);

    public static void main(String[] args) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var options = List.of("-proc:none", "-source", "17", "-XDallowStringFolding=false");
        for (String path : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
            var problems = new DiagnosticCollector<JavaFileObject>();
            var task = (JavacTask) compiler.getTask(null, files, problems, options, null, files.getJavaFileObjects(path));
            var unit = task.parse().iterator().next();
            out.println("file");
            if (problems.getDiagnostics().stream().anyMatch(problem -> problem.getKind() == Diagnostic.Kind.ERROR)) {
                out.println("refused");
            } else {
                printSpans(unit, Trees.instance(task).getSourcePositions(), Files.readString(Path.of(path)));
            }
        }
        out.flush();
    }

    static void printSpans(CompilationUnitTree unit, SourcePositions positions, String text) {
        int[] offsets = byteOffsets(text);
        new TreeScanner<Void, Tree>() {
            @Override
            public Void scan(Tree node, Tree parent) {
                String kind = kind(node, parent);
                if (kind != null) {
                    int start = (int) positions.getStartPosition(unit, node);
                    int end = (int) positions.getEndPosition(unit, node);
                    out.println(kind + " " + offsets[start] + " " + offsets[end]);
                }
                return super.scan(node, node);
            }
        }.scan(unit, null);
    }

    static String kind(Tree node, Tree parent) {
        if (node instanceof BinaryTree) return "binary";
        if (node instanceof ConditionalExpressionTree) return "conditional";
        // javac's tree holds the `b = 1` of `@A(b = 1)` as an assignment, which it is not.
        if (node instanceof AssignmentTree && !(parent instanceof AnnotationTree)) return "assignment";
        if (node instanceof CompoundAssignmentTree) return "assignment";
        if (node instanceof InstanceOfTree) return "instanceof";
        if (node instanceof TypeCastTree) return "cast";
        if (node instanceof LambdaExpressionTree) return "lambda";
        if (node instanceof IfTree) return "if";
        return null;
    }

    static int[] byteOffsets(String text) {
        int[] offsets = new int[text.length() + 1];
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            offsets[i + 1] = offsets[i] + (c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3);
        }
        return offsets;
    }
}
