package dev.bff.bundle;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.file.StandardDeleteOption;

/**
 * Makes what needs no Java to run: the distribution with a runtime of its own, a Python wheel that holds it, and the R
 * package. {@code mvn -Pbundle package} runs it with the distribution's folder, the folder to fill, and the version.
 */
public final class Bundle {
    /** The name of both packages. The registries of R and Python each have another package called bff. */
    private static final String PACKAGE = "bffkit";

    /** What bff's libraries need, and the charsets in which tables come. */
    private static final String MODULES =
            "java.desktop,java.logging,java.management,java.naming,java.sql,java.xml,jdk.charsets,jdk.unsupported";

    private static final String SYSTEM = System.getProperty("os.name").toLowerCase(Locale.ROOT);

    /** One file of an archive. */
    private record Entry(String name, byte[] content, boolean isProgram) {
        Entry(String name, String text) {
            this(name, text.getBytes(StandardCharsets.UTF_8), false);
        }

        Entry under(String folder) {
            return new Entry(folder + "/" + name, content, isProgram);
        }

        int mode() {
            return UnixStat.FILE_FLAG | (isProgram ? 0755 : 0644);
        }
    }

    private Bundle() {}

    /** Makes the three files. */
    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        Path distribution = Path.of(arguments[0]);
        Path target = Path.of(arguments[1]);
        String version = arguments[2];
        PathUtils.cleanDirectory(Files.createDirectories(target));
        List<Entry> program = new ArrayList<>(read(distribution));
        program.addAll(under("runtime", runtime(target.resolve("runtime"))));

        String archive = "bff-" + version + "-" + platform();
        if (SYSTEM.startsWith("windows")) {
            zip(target.resolve(archive + ".zip"), under("bff-" + version, program));
        } else {
            tar(target.resolve(archive + ".tar.gz"), under("bff-" + version, program));
        }
        String tag = wheelTag(program);
        zip(
                target.resolve(PACKAGE + "-" + version + "-" + tag + ".whl"),
                wheel(read(distribution.resolve("clients/python/src/bff")), program, version, tag));
        tar(
                target.resolve(PACKAGE + "_" + version + ".tar.gz"),
                under(
                        PACKAGE,
                        read(distribution.resolve("clients/r")).stream()
                                .filter(entry -> !entry.name.startsWith("."))
                                .map(Bundle::renamed)
                                .toList()));
    }

    private static List<Entry> runtime(Path folder) throws IOException {
        String[] options = {
            "--add-modules",
            MODULES,
            "--strip-java-debug-attributes",
            "--no-header-files",
            "--no-man-pages",
            "--output",
            folder.toString()
        };
        if (ToolProvider.findFirst("jlink").orElseThrow().run(System.out, System.err, options) != 0) {
            throw new IOException("jlink could not make the runtime: use a whole JDK, with its jmods.");
        }
        List<Entry> entries = read(folder);
        PathUtils.deleteDirectory(folder, StandardDeleteOption.OVERRIDE_READ_ONLY);
        return entries;
    }

    /** Returns the platform's name as wheels write it. */
    private static String platform() {
        boolean arm = System.getProperty("os.arch").equals("aarch64");
        if (SYSTEM.startsWith("windows")) {
            return arm ? "win_arm64" : "win_amd64";
        }
        return SYSTEM.startsWith("mac")
                ? "macosx_11_0_" + (arm ? "arm64" : "x86_64")
                : SYSTEM + "_" + System.getProperty("os.arch").replace("amd64", "x86_64");
    }

    /** Returns the wheel's tag. On Linux it names the newest glibc whose symbols the runtime uses, for pip to check. */
    private static String wheelTag(List<Entry> program) {
        Pattern symbol = Pattern.compile("GLIBC_2\\.(\\d+)");
        OptionalInt glibc = program.stream()
                .filter(entry -> entry.name.startsWith("runtime/") && (entry.isProgram || entry.name.endsWith(".so")))
                .flatMap(entry -> symbol.matcher(new String(entry.content, StandardCharsets.ISO_8859_1))
                        .results())
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max();
        return "py3-none-"
                + (glibc.isEmpty() ? platform() : platform().replace("linux", "manylinux_2_" + glibc.getAsInt()));
    }

    private static List<Entry> wheel(List<Entry> client, List<Entry> program, String version, String tag)
            throws NoSuchAlgorithmException {
        String about = PACKAGE + "-" + version + ".dist-info/";
        var entries = new ArrayList<>(under(PACKAGE, client));
        entries.addAll(under(
                PACKAGE + "/program",
                program.stream()
                        .filter(entry -> !entry.name.matches("(clients|javadoc)/.*"))
                        .toList()));
        entries.add(new Entry(
                about + "METADATA",
                "Metadata-Version: 2.1\nName: " + PACKAGE + "\nVersion: " + version
                        + "\nSummary: Bayes factor functions from reported statistics\n"
                        + "Requires-Python: >=3.9\nRequires-Dist: pandas>=1.3\n"
                        + "Provides-Extra: plot\nRequires-Dist: matplotlib>=3.5; extra == \"plot\"\n"));
        entries.add(new Entry(about + "entry_points.txt", "[console_scripts]\nbff = " + PACKAGE + "._command:main\n"));
        entries.add(new Entry(
                about + "WHEEL", "Wheel-Version: 1.0\nGenerator: bff\nRoot-Is-Purelib: false\nTag: " + tag + "\n"));
        var listing = new StringBuilder();
        for (Entry entry : entries) {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(entry.content);
            listing.append(entry.name + ",sha256="
                    + Base64.getUrlEncoder().withoutPadding().encodeToString(hash) + "," + entry.content.length + "\n");
        }
        entries.add(new Entry(about + "RECORD", listing + about + "RECORD,,\n"));
        return entries;
    }

    /** The R package's source names it in its description and where its tests load it. */
    private static Entry renamed(Entry entry) {
        return new Entry(
                entry.name,
                new String(entry.content, StandardCharsets.UTF_8)
                        .replaceAll("(^Package: |library\\(|test_check\\(\")bff\\b", "$1" + PACKAGE));
    }

    /** Reads a folder, without what running its programs has left in it. */
    private static List<Entry> read(Path folder) throws IOException {
        var entries = new ArrayList<Entry>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = folder.relativize(file).toString().replace('\\', '/');
                if (!name.matches(".*\\.(jsa|pyc)")) {
                    entries.add(new Entry(name, Files.readAllBytes(file), Files.isExecutable(file)));
                }
            }
        }
        return entries;
    }

    private static List<Entry> under(String folder, List<Entry> entries) {
        return entries.stream().map(entry -> entry.under(folder)).toList();
    }

    private static void zip(Path file, List<Entry> entries) throws IOException {
        try (var out = new ZipArchiveOutputStream(file)) {
            for (Entry entry : entries) {
                var header = new ZipArchiveEntry(entry.name);
                header.setUnixMode(entry.mode());
                out.putArchiveEntry(header);
                out.write(entry.content);
                out.closeArchiveEntry();
            }
        }
    }

    private static void tar(Path file, List<Entry> entries) throws IOException {
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(file), 1 << 16);
                var out = new TarArchiveOutputStream(packed)) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Entry entry : entries) {
                var header = new TarArchiveEntry(entry.name);
                header.setMode(entry.mode());
                header.setSize(entry.content.length);
                out.putArchiveEntry(header);
                out.write(entry.content);
                out.closeArchiveEntry();
            }
        }
    }
}
