package dev.bff.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The entry point of the {@code bff} command. */
public final class Main {
    private Main() {}

    public static void main(String[] given) {
        String[] args = WindowsArguments.recover(given, System.getenv(WindowsArguments.VARIABLE));
        System.setProperty("java.awt.headless", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        if ("?".equals(System.getProperty("user.home"))) {
            // A user with no account would get a folder named "?" for the cache of fonts.
            System.setProperty("user.home", System.getProperty("java.io.tmpdir"));
        }
        // Starting Logback would slow every short run, and only these log anything.
        if (Arrays.stream(args)
                .noneMatch(word -> word.equals("--verbose") || word.equals("serve") || word.startsWith("--plot"))) {
            System.setProperty("slf4j.internal.verbosity", "WARN");
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        }
        // System.out hides write errors, and a full disk or a closed pipe must end the run.
        var terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("bff.terminal"),
                PluginPaths.fromEnvironment());
        // Standard output is for results alone, so whatever a plug-in prints goes with the messages.
        System.setOut(System.err);
        System.exit(new Cli(terminal).run(args));
    }
}
