package dev.sojourn.experiment.binding;

import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Validated;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks finished records, whether they came from a file or from Java: limits first, then each
 * one's own check.
 */
public final class SettingsChecker {
  // Caches each instance's findings, since a check may read a whole file and the points of a sweep
  // share instances.
  private final IdentityHashMap<Validated, List<Finding>> remembered = new IdentityHashMap<>();

  /** Returns whether the value has no mistake that was not already reported. */
  public boolean check(Object value, Findings findings) {
    boolean isValid = true;
    if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        isValid &= check(items.get(i), findings.at(i));
      }
    } else if (SettingField.isOpenRecord(value) && !Scalars.hasParser(value.getClass())) {
      for (SettingField field : SettingField.allOf(value.getClass())) {
        Object setting = field.valueIn(value);
        if (setting != null || !field.isNullable()) {
          isValid &=
              checkField(field, setting, field.isInline() ? findings : findings.at(field.key()));
        }
      }
    }
    if (isValid && value instanceof Validated checked) {
      for (Finding finding : remembered.computeIfAbsent(checked, SettingsChecker::ownFindings)) {
        findings.add(finding);
        isValid &= finding.level() != Finding.Level.ERROR;
      }
    }
    return isValid;
  }

  private boolean checkField(SettingField field, @Nullable Object value, Findings findings) {
    if (value == null) {
      if (findings.isSound()) {
        findings.error("must not be null");
      }
      return false;
    }
    if (!findings.isReadable() || !check(value, findings)) {
      return false;
    }
    String complaint = field.complaintAbout(value);
    if (complaint != null) {
      findings.error(complaint);
    }
    return complaint == null;
  }

  private static List<Finding> ownFindings(Validated settings) {
    Findings findings = new Findings();
    try {
      settings.validate(findings);
    } catch (RuntimeException thrown) {
      findings.error("checking it failed: " + thrown);
    }
    return findings.all();
  }
}
