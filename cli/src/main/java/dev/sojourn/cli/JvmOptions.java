package dev.sojourn.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the user's JVM options that had no effect. The launcher tells the JVM to ignore unknown
 * options, so that its own work on every JDK, and that would also hide a user's typo.
 */
final class JvmOptions {
  private static final List<String> VARIABLES =
      List.of("SOJOURN_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** The JVM reads these itself, and keeps no flag of their names. */
  private static final List<String> NO_FLAGS = List.of("Flags", "VMOptionsFile");

  private JvmOptions() {}

  static List<String> warningsAbout(Map<String, String> environment) {
    List<String> warnings = new ArrayList<>();
    for (String variable : VARIABLES) {
      String options = environment.getOrDefault(variable, "");
      if (options.contains("-XX:")) {
        Matcher flag = Pattern.compile("-XX:[+-]?(\\w+)").matcher(options);
        while (flag.find()) {
          if (!NO_FLAGS.contains(flag.group(1)) && !isKnown(flag.group(1))) {
            warnings.add("this Java has no option " + flag.group() + ", which is in " + variable);
          }
        }
      }
    }
    return warnings;
  }

  private static boolean isKnown(String flag) {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    try {
      return jvm == null || jvm.getVMOption(flag) != null;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }
}
