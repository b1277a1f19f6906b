package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the manual leads to a file, and to a heading if it names one. */
class ManualLinksTest {
  private static final Path README = Path.of("README.md");
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  @Test
  void everyLinkResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      brokenLinks(page).forEach(link -> broken.add(page + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    List<Path> linked = links(README).stream().map(link -> file(README, link)).toList();
    assertThat(pages())
        .filteredOn(page -> !page.equals(README))
        .isNotEmpty()
        .filteredOn(page -> !linked.contains(page))
        .as("pages that the README's table lacks")
        .isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.md"), "# Cboe's `VIX_CBOE`\n# Twice\n# Twice\n");
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # Here
            [1](#here) [2](b.md#cboes-vix_cboe) [3](b.md#twice-1) [4](https://example.com)
            [5](c.md) [6](b.md#here) [7](#comment)
            ```
            # comment
            [8](code.md)
            ```
            """);
    assertThat(brokenLinks(page)).containsExactly("c.md", "b.md#here", "#comment");
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(Stream.of(README), files.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page)) {
      Path file = file(page, link);
      int hash = link.indexOf('#');
      if (!Files.exists(file) || (hash >= 0 && !anchors(file).contains(link.substring(hash + 1)))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private static List<String> links(Path page) throws IOException {
    return matches(LINK, page);
  }

  private static Path file(Path page, String link) {
    String name = link.replaceFirst("#.*", "");
    return name.isEmpty() ? page : page.resolveSibling(name).normalize();
  }

  /** As GitHub makes them: lower case, no punctuation, and a count after a repeated heading. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (String heading : matches(HEADING, page)) {
      String plain =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
      String anchor = plain;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = plain + "-" + repeat;
      }
    }
    return anchors;
  }

  private static List<String> matches(Pattern pattern, Path page) throws IOException {
    String prose = FENCED.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
  }
}
