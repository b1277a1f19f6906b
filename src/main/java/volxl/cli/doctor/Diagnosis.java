package volxl.cli.doctor;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import volxl.calc.LibreOffice;
import volxl.cli.doctor.Finding.Status;
import volxl.engine.Engine;
import volxl.numerics.VectorSupport;

/** The state of VolXL and its hosts on this machine. */
@API(status = INTERNAL)
public final class Diagnosis {
  /** A group of checks. */
  interface Checks {
    List<Finding> run() throws IOException;
  }

  private final List<Finding> findings = new ArrayList<>();

  Diagnosis() {}

  /** Runs every check. */
  public static Diagnosis ofThisMachine() {
    Machine machine = Machine.current();
    Engine engine = Engine.shared();
    return new Diagnosis()
        .with(
            "Java",
            () ->
                List.of(
                    RuntimeChecks.java(machine),
                    RuntimeChecks.vectors(VectorSupport.vectorKernels().isPresent()),
                    RuntimeChecks.threads(machine, engine.workers().threads()),
                    RuntimeChecks.heap(Runtime.getRuntime().maxMemory()),
                    RuntimeChecks.store(engine.store()),
                    RuntimeChecks.log(engine.log().file())))
        .with(ArchiveCheck.SUBJECT, ArchiveCheck::run)
        .with("Excel and Jinx", new JinxChecks(machine, Registry::query))
        .with(
            "LibreOffice",
            new LibreOfficeChecks(machine, LibreOffice.find().map(LibreOffice::program)));
  }

  /** Something unreadable in one group does not hide what the others find. */
  Diagnosis with(String subject, Checks checks) {
    try {
      findings.addAll(checks.run());
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      findings.add(
          Finding.warning(
              subject, "could not be checked: " + e, "Make that readable, and run this again."));
    }
    return this;
  }

  public boolean hasFaults() {
    return count(Status.FAULT) > 0;
  }

  /** A line for each finding, a remedy under each problem, and a total. */
  public String report() {
    return findings.stream().map(Finding::text).collect(joining())
        + (total(Status.FAULT, "fault") + ", " + total(Status.WARNING, "warning") + ".");
  }

  private String total(Status status, String noun) {
    return count(status) + " " + noun + (count(status) == 1 ? "" : "s");
  }

  private long count(Status status) {
    return findings.stream().filter(finding -> finding.status() == status).count();
  }
}
