package dev.bff.cli;

import java.io.IOException;
import java.util.List;

/** Opens an address in the user's browser, with the program that the variable BROWSER names or else the system's own. */
final class Browser {
    private Browser() {}

    /** Tells whether a program could be started for it. */
    static boolean open(String address) {
        try {
            new ProcessBuilder(command(address))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static List<String> command(String address) {
        String chosen = System.getenv("BROWSER");
        if (chosen != null && !chosen.isBlank()) {
            return List.of(chosen, address);
        }
        String system = System.getProperty("os.name", "");
        return system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    }
}
