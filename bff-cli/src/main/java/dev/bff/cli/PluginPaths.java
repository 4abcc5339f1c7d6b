package dev.bff.cli;

import dev.bff.core.BffModule;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;

/** Finds the plug-ins to load. They are needed before parsing, since their parameters become options. */
final class PluginPaths {
    static final String OPTION = "--plugins";

    private PluginPaths() {}

    /** Returns the entries of the distribution's own folder, and those of BFF_PLUGINS. */
    static List<Path> fromEnvironment() {
        var paths = new ArrayList<Path>();
        String home = System.getProperty("bff.home");
        File[] installed = home == null
                ? null
                : new File(home, "plugins")
                        .listFiles(file -> file.isDirectory() || file.getName().matches(".*\\.(jar|java)"));
        if (installed != null && installed.length > 0) {
            paths.add(Path.of(home, "plugins"));
        }
        for (String entry :
                Objects.requireNonNullElse(System.getenv("BFF_PLUGINS"), "").split(File.pathSeparator, -1)) {
            if (!entry.isBlank()) {
                paths.add(Path.of(entry));
            }
        }
        return paths;
    }

    static BffModule module(List<Path> fromEnvironment, String[] args) {
        var paths = new ArrayList<>(fromEnvironment);
        for (int i = 0; i < args.length; i++) {
            if (args[i].startsWith(OPTION + "=")) {
                paths.add(Path.of(args[i].substring(OPTION.length() + 1)));
            } else if (args[i].equals(OPTION) && i + 1 < args.length) {
                paths.add(Path.of(args[i + 1]));
            }
        }
        BffModule module = BffModule.discovering();
        var seen = new HashSet<Path>();
        for (Path path : paths) {
            module = seen.add(path.toAbsolutePath().normalize()) ? module.withPlugins(path) : module;
        }
        return module;
    }
}
