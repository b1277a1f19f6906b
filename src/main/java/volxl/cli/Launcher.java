package volxl.cli;

/** Where the launch scripts start. */
final class Launcher {
  private Launcher() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  static int run(String[] arguments) {
    int status = Main.runInThisProcess(arguments);
    if (status == Main.FINE) {
      ClassArchive.renewInBackground();
    }
    return status;
  }
}
