package dev.sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A report in real Chromium. Closing it fails if the page complained, or asked for anything. */
final class OpenPage implements AutoCloseable {
  private static final List<String> QUIET =
      List.of(
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-quic");

  final Page page;
  private final List<String> complaints = new ArrayList<>();

  OpenPage(Browser browser, Path file, int width) {
    String address = file.toUri().toString();
    page = browser.newPage(new Browser.NewPageOptions().setViewportSize(width, 900));
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.onPageError(complaints::add);
    page.onDialog(
        dialog -> {
          complaints.add("a dialog: " + dialog.message());
          dialog.dismiss();
        });
    page.onRequest(
        request -> {
          if (!request.isNavigationRequest()) {
            complaints.add("a request for " + request.url());
          }
        });
    page.navigate(address);
  }

  static Browser launch(Playwright playwright, Path chromium) {
    return playwright
        .chromium()
        .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium).setArgs(QUIET));
  }

  List<String> texts(String selector) {
    return page.locator(selector).allTextContents();
  }

  Locator figure(String title) {
    return page.locator("figure")
        .filter(
            new Locator.FilterOptions()
                .setHas(
                    page.getByRole(
                        AriaRole.HEADING,
                        new Page.GetByRoleOptions().setName(title).setExact(true))));
  }

  Download save(Locator figure, String format) {
    return page.waitForDownload(() -> figure.getByLabel("Save as " + format).click());
  }

  @Override
  public void close() {
    page.close();
    assertThat(complaints).isEmpty();
  }
}
