package dev.bff.cli;

import dev.bff.core.Monitor;
import dev.bff.core.internal.text.Names;
import dev.bff.report.internal.format.Medium;
import dev.bff.service.Command;
import dev.bff.service.Service;
import dev.bff.service.internal.wire.Answers;
import dev.bff.service.internal.wire.Failure;
import dev.bff.service.internal.wire.JsonTree;
import dev.bff.service.internal.wire.WireRequest;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** {@code bff stream}: one JSON request a line in, and one answer a line out. */
final class StreamCommand extends Subcommand {

    StreamCommand() {
        super("stream", "Answer requests in JSON, one a line, from a process that stays warm.");
    }

    @Override
    void declare(Syntax syntax) {
        syntax.option(Syntax.THREADS);
    }

    @Override
    int run(Invocation invocation) throws IOException {
        ExecutorService executor = Executors.newFixedThreadPool(invocation.threads());

        Service service = invocation
                .service()
                .withExecutor(executor, invocation.threads())
                .withMonitor(new Unheard(invocation));
        // This charset hands on each byte as it is, so that a line that is not UTF-8 can be refused alone.
        var lines =
                new BufferedReader(new InputStreamReader(invocation.terminal().in(), StandardCharsets.ISO_8859_1));
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!line.isBlank()) {
                    invocation.print(answer(service, line));
                }
            }
        } finally {
            executor.shutdownNow();
        }
        return DONE;
    }

    private static String answer(Service service, String line) throws IOException {
        String start = "{\"id\":null";
        try {
            Map<String, Object> body = JsonTree.read(line.getBytes(StandardCharsets.ISO_8859_1));
            start = "{\"id\":" + JsonTree.write(Objects.requireNonNullElse(body.remove("id"), JsonTree.Literal.NULL));
            Command command = service.command(String.valueOf(Objects.requireNonNullElse(body.remove("command"), "")));
            String format = String.valueOf(Objects.requireNonNullElse(body.remove("format"), "json"));
            Medium medium = Names.choose("format", format, Answers.mediaOf(command));
            var out = new ByteArrayOutputStream();
            Answers.write(medium, service, command, WireRequest.of(body), out);
            String text = medium.isBinary()
                    ? Base64.getEncoder().encodeToString(out.toByteArray())
                    : out.toString(StandardCharsets.UTF_8);
            return start + ",\"result\":" + (medium == Medium.JSON ? text : JsonTree.write(text)) + "}\n";
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return start + "," + Failure.of(e).json(name -> name).substring(1);
        }
    }

    /**
     * Cancels the work once nobody is left to read its answer. A client that is killed cannot end this process, and a long
     * computation would not notice the closed input. So it looks once a second whether its parent has ended. That alone
     * proves nothing, as under {@code nohup}: it then writes one blank, which JSON allows, to see whether the pipe is broken.
     */
    private static final class Unheard implements Monitor {
        private static final long PERIOD = TimeUnit.SECONDS.toNanos(1);

        private final Invocation invocation;
        private Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        private volatile long due = System.nanoTime() + PERIOD;
        private volatile boolean unheard;

        Unheard(Invocation invocation) {
            this.invocation = invocation;
        }

        @Override
        public boolean isCancelled() {
            if (System.nanoTime() - due >= 0) {
                look();
            }
            return unheard;
        }

        private synchronized void look() {
            due = System.nanoTime() + PERIOD;
            if (parent.filter(process -> !process.isAlive()).isPresent()) {
                parent = Optional.empty();
                try {
                    if (!Files.isRegularFile(Path.of("/dev/stdout"))) {
                        invocation.print(" ");
                    }
                } catch (IOException e) {
                    unheard = true;
                }
            }
        }
    }
}
