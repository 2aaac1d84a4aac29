package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Map;
import java.util.Properties;

/** A console gets text in its own code page. Files and pipes always get UTF-8. */
final class ConsoleEncoding {
  private ConsoleEncoding() {}

  /**
   * Returns the encoding of "stdout" or "stderr". Java 17 and 18 set sun.stdout.encoding for a
   * console alone. Later ones always set stdout.encoding, and without a console they copy
   * native.encoding into it.
   */
  static Charset of(String stream, Properties system) {
    String name = system.getProperty("sun." + stream + ".encoding");
    String newer = system.getProperty(stream + ".encoding");
    if (name == null && newer != null && !newer.equals(system.getProperty("native.encoding"))) {
      name = newer;
    }
    try {
      return name == null || name.equals("cp65001") ? UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException unknownToJava) {
      return US_ASCII;
    }
  }

  static Writer writer(OutputStream stream, Charset charset) {
    Writer encoded = new OutputStreamWriter(stream, charset);
    return charset.equals(UTF_8) ? encoded : new Transliterator(encoded, charset.newEncoder());
  }

  /** Spells out the characters that a code page lacks. */
  private static final class Transliterator extends Writer {
    private static final Map<Character, String> SPELLINGS =
        Map.ofEntries(
            entry('±', "+/-"),
            entry('µ', "u"),
            entry('μ', "u"),
            entry('×', "x"),
            entry('·', "*"),
            entry('−', "-"),
            entry('→', "->"),
            entry('′', "'"),
            entry('∞', "inf"),
            entry('³', "^3"),
            entry('ⁿ', "^n"),
            entry('α', "alpha"),
            entry('β', "beta"),
            entry('ρ', "rho"));

    private final Writer encoded;
    private final CharsetEncoder encoder;

    Transliterator(Writer encoded, CharsetEncoder encoder) {
      this.encoded = encoded;
      this.encoder = encoder;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      StringBuilder plain = new StringBuilder(length);
      for (int i = offset; i < offset + length; i++) {
        char each = text[i];
        if (Character.isSurrogate(each) || encoder.canEncode(each)) {
          plain.append(each);
        } else {
          plain.append(SPELLINGS.getOrDefault(each, withoutAccents(each)));
        }
      }
      encoded.write(plain.toString());
    }

    private static String withoutAccents(char letter) {
      return Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFKD)
          .replaceAll("\\p{M}", "");
    }

    @Override
    public void flush() throws IOException {
      encoded.flush();
    }

    @Override
    public void close() throws IOException {
      encoded.close();
    }
  }
}
