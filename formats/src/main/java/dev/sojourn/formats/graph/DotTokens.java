package dev.sojourn.formats.graph;

/** The names and punctuation of Graphviz's DOT language. */
final class DotTokens {
  /** A name or value. One in quotes is never a keyword. */
  record Word(String text, boolean isQuoted) {
    boolean is(String keyword) {
      return !isQuoted && text.equalsIgnoreCase(keyword);
    }
  }

  final Cursor text;

  DotTokens(Cursor text) {
    this.text = text;
  }

  boolean isAt(String mark) {
    text.skipSpace();
    return text.isAt(mark);
  }

  boolean accept(String mark) {
    text.skipSpace();
    return text.accept(mark);
  }

  void expect(String mark) {
    if (!accept(mark)) {
      throw text.expected("'" + mark + "'");
    }
  }

  Word word() {
    if (isAt("\"")) {
      StringBuilder joined = new StringBuilder(quoted());
      while (accept("+")) {
        joined.append(quoted());
      }
      return new Word(joined.toString(), true);
    }
    if (accept("<")) {
      return new Word(html(), true);
    }
    String sign = !text.isAt("--") && !text.isAt("->") && text.accept("-") ? "-" : "";
    String plain =
        text.takeWhile(c -> Character.isLetterOrDigit(c) || c == '_' || c == '.' || c >= 0x80);
    if (plain.isEmpty()) {
      throw text.expected("a name");
    }
    return new Word(sign + plain, false);
  }

  private String quoted() {
    expect("\"");
    int line = text.line();
    StringBuilder content = new StringBuilder();
    for (char c; (c = text.take()) != '"'; ) {
      if (c == Cursor.END) {
        throw text.problem(line, "this string never ends");
      } else if (c != '\\') {
        content.append(c);
      } else if (text.peek() == '\n') {
        text.take();
      } else {
        content.append(text.peek() == '"' ? "" : "\\").append(text.take());
      }
    }
    return content.toString();
  }

  /** Returns the text between the tags. */
  private String html() {
    int line = text.line();
    StringBuilder content = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      char c = text.take();
      if (c == Cursor.END) {
        throw text.problem(line, "this '<' is never closed");
      }
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if (depth == 1) {
        content.append(c == '>' ? ' ' : c);
      }
    }
    return content.toString().replaceAll("\\s+", " ").strip();
  }
}
