package volxl.released;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InternalNamesTest {
  @API(status = INTERNAL)
  public interface Plumbing {
    interface Part {}
  }

  @API(status = INTERNAL)
  public interface OldPlumbing {}

  @API(status = STABLE)
  public interface Model {
    double price(Plumbing plumbing);

    @API(status = INTERNAL)
    double step(int count);
  }

  @API(status = STABLE)
  public interface RoughModel extends Model {
    @Override
    double step(int count);
  }

  @TempDir private Path folder;

  @Test
  void freesOnlyWhatTheLastReleaseFirstAddedAsInternal() throws IOException {
    Path first = jar("first", OldPlumbing.class);
    Path second =
        jar(
            "second",
            OldPlumbing.class,
            Plumbing.class,
            Plumbing.Part.class,
            Model.class,
            RoughModel.class);
    String prefix = InternalNamesTest.class.getName() + "$";
    // The first release had no marks, so all of it was promised.
    assertThat(InternalNames.firstAddedByLast(List.of(first, second)))
        .containsExactlyInAnyOrder(
            prefix + "Plumbing",
            prefix + "Plumbing$Part",
            prefix + "Model#step(int)",
            prefix + "RoughModel#step(int)");
  }

  private Path jar(String name, Class<?>... types) throws IOException {
    Path jar = folder.resolve(name + ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : types) {
        String entry = type.getName().replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(entry));
        try (InputStream in = type.getResourceAsStream("/" + entry)) {
          byte[] bytes = in.readAllBytes();
          zip.write(name.equals("first") ? unmarked(bytes) : bytes);
        }
      }
    }
    return jar;
  }

  private static byte[] unmarked(byte[] bytes) {
    return new String(bytes, ISO_8859_1).replace("INTERNAL", "UNMARKED").getBytes(ISO_8859_1);
  }
}
