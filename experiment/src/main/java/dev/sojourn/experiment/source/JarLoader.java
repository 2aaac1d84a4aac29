package dev.sojourn.experiment.source;

import dev.sojourn.experiment.watchdog.Checkpoints;
import dev.sojourn.experiment.watchdog.UserFrames;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Optional;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** The classes of users' jars and folders, rewritten so that they can be stopped. */
public final class JarLoader extends URLClassLoader implements UserLoader {
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  private record ClassFile(byte[] bytecode, URL origin, @Nullable Manifest manifest) {}

  public JarLoader(URL[] jars, ClassLoader parent) {
    super(UserFrames.JAR_LOADER, jars, parent);
    Checkpoints.prepareFor(this);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ClassFile file;
    try {
      file = read(name).orElseThrow(() -> new ClassNotFoundException(name));
    } catch (IOException unreadable) {
      throw new ClassNotFoundException(name, unreadable);
    }
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    if (file.manifest() != null && getDefinedPackage(packageName) == null) {
      definePackage(packageName, file.manifest(), file.origin());
    }
    byte[] rewritten = ClassRewriter.rewrite(file.bytecode());
    return defineClass(
        name, rewritten, 0, rewritten.length, new CodeSource(file.origin(), (CodeSigner[]) null));
  }

  @Override
  public Optional<byte[]> bytecodeBeside(Class<?> other, String name) {
    String origin = other.getProtectionDomain().getCodeSource().getLocation().toString();
    try {
      return read(name)
          .filter(file -> file.origin().toString().equals(origin))
          .map(ClassFile::bytecode);
    } catch (IOException reportedIfItIsEverLoaded) {
      return Optional.empty();
    }
  }

  private Optional<ClassFile> read(String name) throws IOException {
    URL resource = findResource(name.replace('.', '/') + ".class");
    if (resource == null) {
      return Optional.empty();
    }
    URLConnection connection = resource.openConnection();
    // The cache would go on serving a jar that has since been built again.
    connection.setUseCaches(false);
    try (InputStream in = connection.getInputStream()) {
      return Optional.of(
          connection instanceof JarURLConnection jar
              ? new ClassFile(in.readAllBytes(), jar.getJarFileURL(), jar.getManifest())
              : new ClassFile(in.readAllBytes(), folderOf(resource), null));
    }
  }

  private URL folderOf(URL resource) {
    return Arrays.stream(getURLs())
        .filter(folder -> resource.toString().startsWith(folder.toString()))
        .findFirst()
        .orElse(getURLs()[0]);
  }
}
