package dev.bff.cli;

import dev.bff.api.Parameter;
import dev.bff.server.WebServer;
import dev.bff.service.Input;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** {@code bff serve}. The server's classes are loaded only when it runs. */
final class ServeCommand extends Subcommand {
    private static final Parameter PORT = Parameter.count("port", "the port").atMost(65_535);
    private static final Parameter TIMEOUT =
            Parameter.number("timeout", "the time limit").atLeast(0.1).atMost(86_400);
    private static final int USUAL_PORT = 8080;

    ServeCommand() {
        super("serve", "Serve the workbench for a browser, and every command over HTTP.");
    }

    @Override
    void declare(Syntax syntax) {
        syntax.option(Input.flag("open", "Open the workbench in the browser."));
        syntax.option(Input.value("port", "N", "The port; 0 takes any that is free. Default: " + USUAL_PORT + "."));
        syntax.option(Input.value(
                "host",
                "ADDRESS",
                "The address to listen on. One that other machines can reach needs a token. Default: 127.0.0.1."));
        syntax.option(
                Input.value(
                        "token",
                        "TEXT",
                        "The secret that requests must send as a bearer token. BFF_TOKEN keeps it out of the list of processes."));
        syntax.option(Input.value(
                "public_address",
                "URL",
                "The address at which a proxy offers the server, such as https://bff.example.org. It needs a token."));
        syntax.option(
                Input.value("timeout", "SECONDS", "The longest that a request may wait and compute. Default: 30."));
        syntax.option(
                Input.value("threads", "N", "The long requests that are computed at once. Default: one for each core.")
                        .in(Input.Group.INTEGRATION));
    }

    @Override
    int run(Invocation invocation) throws IOException {
        var settings = new WebServer.Settings(
                invocation.text("--host").orElse("127.0.0.1"),
                (int) invocation.number(PORT).orElse(USUAL_PORT),
                invocation
                        .text("--token")
                        .or(() -> Optional.ofNullable(System.getenv("BFF_TOKEN")))
                        .filter(token -> !token.isEmpty()),
                Duration.ofMillis((long) (1000 * invocation.number(TIMEOUT).orElse(30))),
                invocation.threads(),
                invocation.text("--public-address"));
        try (WebServer server = WebServer.start(invocation.service(), settings)) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            invocation.print(server.address() + "\n");
            boolean opening = invocation.has("--open") && Browser.open(server.address());
            invocation
                    .terminal()
                    .err()
                    .println("bff: " + (opening ? "If no page appears, open" : "Open")
                            + " that address in a browser. Ctrl-C stops the server.");
            server.join();
        }
        return DONE;
    }
}
