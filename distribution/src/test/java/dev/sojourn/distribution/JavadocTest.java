package dev.sojourn.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Whatever is exported states its contract. */
class JavadocTest {
  private final List<String> undocumented = new ArrayList<>();

  @Test
  void everyExportedTypeMethodAndConstantHasAComment() throws IOException {
    List<Path> exported = new ArrayList<>();
    for (Path module : Manual.filesEnding("module-info.java")) {
      Matcher exports = Pattern.compile("exports ([\\w.]+);").matcher(Files.readString(module));
      while (exports.find()) {
        try (Stream<Path> files =
            Files.list(module.resolveSibling(exports.group(1).replace('.', '/')))) {
          files.filter(Files::isRegularFile).forEach(exported::add);
        }
      }
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(exported));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(Trees.instance(task), new TreePath(new TreePath(unit), type), false, "");
        }
      }
    }

    assertThat(exported).hasSizeGreaterThan(200);
    assertThat(undocumented).isEmpty();
  }

  private void visit(Trees trees, TreePath path, boolean isInInterface, String owner) {
    boolean lacksComment = trees.getDocComment(path) == null;
    if (path.getLeaf() instanceof ClassTree type && shows(type.getModifiers(), isInInterface)) {
      String name = owner + type.getSimpleName();
      if (lacksComment) {
        undocumented.add(name);
      }
      for (Tree member : type.getMembers()) {
        // An enum's constants are explained by their names, or by the setting that takes them.
        if (type.getKind() != Tree.Kind.ENUM || !(member instanceof VariableTree)) {
          visit(
              trees, new TreePath(path, member), type.getKind() == Tree.Kind.INTERFACE, name + ".");
        }
      }
    } else if (lacksComment
        && path.getLeaf() instanceof MethodTree method
        && shows(method.getModifiers(), isInInterface)
        && !method.getModifiers().toString().contains("@Override")) {
      undocumented.add(owner + method.getName());
    } else if (lacksComment
        && path.getLeaf() instanceof VariableTree field
        && shows(field.getModifiers(), isInInterface)) {
      undocumented.add(owner + field.getName());
    }
  }

  private static boolean shows(ModifiersTree modifiers, boolean isInInterface) {
    Set<Modifier> flags = modifiers.getFlags();
    return isInInterface
        ? !flags.contains(Modifier.PRIVATE)
        : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
  }
}
