package dev.sojourn.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The process's standard output and error, and whether all of the output could be written. */
final class StandardStreams {
  // The file types in st_mode, from <sys/stat.h>.
  private static final int S_IFMT = 0xf000;
  private static final int S_IFIFO = 0x1000;
  private static final int S_IFSOCK = 0xc000;

  final PrintWriter out = writer(new Output(), "stdout");
  final PrintWriter err = writer(new FileOutputStream(FileDescriptor.err), "stderr");

  /** A PrintWriter only keeps that something failed, and not what. */
  private volatile @Nullable IOException failure;

  private static PrintWriter writer(OutputStream stream, String name) {
    return new PrintWriter(
        ConsoleEncoding.writer(stream, ConsoleEncoding.of(name, System.getProperties())), true);
  }

  /** Returns the exit status. A pipe closed by its reader, as by {@code head}, is not a failure. */
  int finish(int status) {
    out.flush();
    IOException lost = failure;
    if (lost == null || isClosedPipe(lost)) {
      return status;
    }
    err.println("error: cannot write to standard output: " + lost.getMessage());
    return Math.max(status, Main.FAILED);
  }

  /** The message is in the user's language, so it only decides where the file's type is unknown. */
  private static boolean isClosedPipe(IOException failure) {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & S_IFMT;
      return type == S_IFIFO || type == S_IFSOCK;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  private final class Output extends OutputStream {
    private final OutputStream stream = new FileOutputStream(FileDescriptor.out);

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        stream.write(bytes, offset, length);
      } catch (IOException thrown) {
        failure = thrown;
        throw thrown;
      }
    }
  }
}
